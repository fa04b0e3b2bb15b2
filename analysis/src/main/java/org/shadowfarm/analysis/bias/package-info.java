/**
 * Holds the rasterized shadow against the ray-traced one of a point light (the paper's supplemental section 5). The two
 * passes share no arithmetic, so a fault in either shows as a difference, and the shape of the difference names it.
 */
package org.shadowfarm.analysis.bias;
