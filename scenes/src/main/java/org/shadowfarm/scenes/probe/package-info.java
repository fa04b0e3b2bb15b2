/** Casts a few thousand rays on the host, to judge a view without a device. Internal to this module. */
package org.shadowfarm.scenes.probe;
