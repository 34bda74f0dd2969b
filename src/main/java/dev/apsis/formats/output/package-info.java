/**
 * Writes results. An ephemeris is a table in JSON or CSV, in one of the representations behind {@code RowView}, or a
 * file of segments that its reader interpolates: CCSDS OEM, STK or SPK. Events, covariances, decay, reports, series and
 * final states have a writer each.
 */
@NullMarked
package dev.apsis.formats.output;

import org.jspecify.annotations.NullMarked;
