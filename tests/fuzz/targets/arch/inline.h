/* The parsers use none of a port's primitives, and the real ones do not compile on the host. */
