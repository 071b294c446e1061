package pbm.mutation;

/**
 * One expression of a source file, and what replaces it.
 *
 * @param label names the class, the line and the change
 */
record Mutant(int start, int end, String replacement, String label) {}
