/** Ways to look at a data set: a viewer that is served or copied, and a contact sheet. */
package org.shadowfarm.analysis.preview;
