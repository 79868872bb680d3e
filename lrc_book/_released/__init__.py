"""What only programs and notebooks written for release 1.0 use. No chapter imports it."""
