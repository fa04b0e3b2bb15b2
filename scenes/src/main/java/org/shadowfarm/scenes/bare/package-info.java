/**
 * Reads OBJ with its MTL, and PLY. Internal to this module.
 *
 * <p>These are parsed here, since a fault has to name its line and must never pass for geometry. JavaGL's OBJ reader
 * wraps indices that overflow, drops a digit before a line continuation and cuts file names at spaces. Assimp parses in
 * native code, where a damaged file can end the process.
 */
package org.shadowfarm.scenes.bare;
