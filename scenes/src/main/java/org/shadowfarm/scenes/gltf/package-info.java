/**
 * Reads glTF 2.0. Internal to this module.
 *
 * <p>It works on Jackson's tree and not through JglTF, whose model has no place for Draco, meshopt or animation
 * pointers, follows URIs to the network, and logs many faults instead of refusing the file. Assimp's importer drops
 * cubic splines and instancing. The libraries do the decoding: meshoptimizer, Draco and ImageIO.
 */
package org.shadowfarm.scenes.gltf;
