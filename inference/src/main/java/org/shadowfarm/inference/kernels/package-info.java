/** Fuses a network's operations into compute kernels and runs them. It is not part of the stable API. */
package org.shadowfarm.inference.kernels;
