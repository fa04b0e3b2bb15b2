/** Converts .blend files by running the project's exporter in Blender. Internal to this module. */
package org.shadowfarm.scenes.blend;
