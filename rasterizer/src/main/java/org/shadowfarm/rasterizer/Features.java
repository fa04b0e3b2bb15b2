package org.shadowfarm.rasterizer;

import org.shadowfarm.vulkan.Buffer;

/**
 * One view's features on the device, as planes in the order of a shard's datasets. They last until the next view is
 * rendered. The buffer of an extra that was not asked for is empty.
 *
 * @param features z - z_f, z / z_f, c_e, c_c / d
 * @param distances d, z_f
 * @param mask a byte per pixel: 0 nothing hit, 1 valid, 2 outside the shadow map
 * @param normals n and n_e, in the camera's view space
 * @param motion the offset in pixels to the previous frame, and d there; zeros where there is none
 */
public record Features(Buffer features, Buffer distances, Buffer mask, Buffer normals, Buffer motion) {}
