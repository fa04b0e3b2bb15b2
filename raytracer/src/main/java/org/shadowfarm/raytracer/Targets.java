package org.shadowfarm.raytracer;

import org.shadowfarm.vulkan.Buffer;

/**
 * One frame's targets on the device. They last until the next frame is rendered.
 *
 * @param visibility a plane of floats for each size
 * @param shadowRays the emitter samples that were tested against geometry, as the device counted them
 */
public record Targets(Buffer visibility, long shadowRays) {}
