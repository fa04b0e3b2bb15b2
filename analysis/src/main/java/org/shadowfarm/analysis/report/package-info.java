/** What the analyses show: pictures, plots, tables, and the folder of HTML that holds them. */
package org.shadowfarm.analysis.report;
