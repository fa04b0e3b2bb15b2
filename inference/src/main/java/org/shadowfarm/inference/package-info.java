/**
 * Runs a trained network on a Vulkan device, with no libtorch involved. Start at {@link
 * org.shadowfarm.inference.Model} and {@link org.shadowfarm.inference.ShadowNetwork}.
 */
package org.shadowfarm.inference;
