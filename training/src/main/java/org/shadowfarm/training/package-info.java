/**
 * Trains the network on libtorch and measures how much each input matters to it. Start at {@link
 * org.shadowfarm.training.Trainer} and {@link org.shadowfarm.training.Sensitivity}.
 */
package org.shadowfarm.training;
