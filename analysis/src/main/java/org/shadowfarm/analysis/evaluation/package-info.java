/** Holds the network and the competing methods against the ray-traced targets: the paper's sections 3.4 and 4. */
package org.shadowfarm.analysis.evaluation;
