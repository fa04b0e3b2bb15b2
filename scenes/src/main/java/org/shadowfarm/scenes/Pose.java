package org.shadowfarm.scenes;

import java.util.List;
import java.util.Map;

/**
 * The geometry at one frame.
 *
 * @param instances the same instances, in the same order, on every frame
 * @param deformed by mesh index, this frame's version of each mesh that {@linkplain Geometry#deforms deforms}; it has
 *     the same indices and mask
 */
public record Pose(List<Instance> instances, Map<Integer, Mesh> deformed) {}
