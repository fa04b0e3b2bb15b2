/** Shards as the analyses see them: sequences of frames, images of floats, and the surface that a view shows. */
package org.shadowfarm.analysis.frames;
