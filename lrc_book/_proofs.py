"""Where the book proves each argument that the atlas's file of bounds names."""

PROOFS = {
    "Singleton-like": "book/01-locality#singleton-like",
    "Linear codes": "book/01-locality#c-m",
    "Cadambe-Mazumdar": "book/01-locality#c-m",
    "Theorem 2": "book/04-shortening#the-worst-case",
    "Theorem 3": "book/05-explicit-bound#prove-the-signs",
    "Coset": "book/11-coset#which-syndrome-is-the-fullest",
    "Overlap": "book/11-coset#short-codes-count-the-overlap-too",
    "Cover counting": "book/reference/atlas#cover-counting",
    "Cover LP": "book/reference/atlas#cover-lp",
    "Exhaustion": "book/reference/atlas#exhaustion",
    "Cover exhaustion": "book/reference/atlas#cover-exhaustion",
    "Shortening": "book/reference/atlas#between-cells",
    "Lengthening": "book/reference/atlas#between-cells",
    "C-M on the atlas": "book/reference/atlas#between-cells",
    "Smaller distance": "book/reference/atlas#between-cells",
    "Larger locality": "book/reference/atlas#between-cells",
}
