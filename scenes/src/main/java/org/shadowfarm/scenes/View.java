package org.shadowfarm.scenes;

/** What one frame is seen from, and lit from. */
public record View(Camera camera, Emitter emitter) {}
