/**
 * The physical world around a job: time scales, frames, the planets, gravity fields, tides and the atmosphere, and the
 * data files that they rest on. {@link dev.apsis.environment.PhysicalData} holds the files and the tables that all jobs
 * share. {@link dev.apsis.environment.JobData} is one job's view of them, which notes the files used and what had to be
 * assumed. Orekit supplies the IERS series and tide tables, SGP4 and the tables of NRLMSISE-00; the engine never sees
 * its types.
 */
@NullMarked
package dev.apsis.environment;

import org.jspecify.annotations.NullMarked;
