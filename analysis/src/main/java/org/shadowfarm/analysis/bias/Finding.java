package org.shadowfarm.analysis.bias;

/**
 * Something about a frame that the user should know.
 *
 * @param fails whether a limit is passed; if not, the frame only stands out
 * @param detail what was measured, as a phrase
 */
public record Finding(Cause cause, boolean fails, String detail) {}
