/** What the readers of all formats share. Internal to this module. */
package org.shadowfarm.scenes.input;
