/** How wide a data set's penumbrae are on screen, and how deep a network must be to see across them. */
package org.shadowfarm.analysis.penumbra;
