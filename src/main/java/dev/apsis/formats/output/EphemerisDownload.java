package dev.apsis.formats.output;

import dev.apsis.environment.data.DataException;
import dev.apsis.environment.frames.Frame;

/** Chooses the writer of an ephemeris, and refuses what cannot be written before a byte has been sent. */
public final class EphemerisDownload {
    private EphemerisDownload() {}

    /** @throws ParameterException if the options do not go together, or do not suit this ephemeris */
    public static Download prepare(Ephemeris ephemeris, EphemerisOptions options) {
        check(options);
        if (ephemeris.states().count() == 0 && !options.format().tabular()) {
            throw new ParameterException(
                    "from",
                    "No row lies between from and to, and an " + options.format() + " cannot be empty. Widen them.");
        }
        try {
            return switch (options.format()) {
                case JSON, CSV -> new TableFile(ephemeris, view(ephemeris, options), options);
                case OEM -> new OemFile(ephemeris, options.epochDigits());
                case STK -> new StkFile(ephemeris);
                case SPK -> new SpkFile(ephemeris);
            };
        } catch (DataException e) {
            throw new ParameterException(
                    seenFromTheEarth(options) ? "representation" : "center", String.valueOf(e.getMessage()));
        }
    }

    private static void check(EphemerisOptions options) {
        EphemerisFormat format = options.format();
        Representation representation = options.representation();
        if (representation != Representation.CARTESIAN && !format.tabular()) {
            throw new ParameterException(
                    "representation",
                    "An " + format + " holds positions and velocities. Ask for "
                            + (representation == Representation.KEPLERIAN ? "elements" : representation.label())
                            + " as JSON or CSV.");
        }
        if (options.station() != null
                && representation != Representation.TOPOCENTRIC
                && representation != Representation.RADEC) {
            throw new ParameterException("station", "A station goes with representation=topocentric or radec.");
        }
        Integer digits = options.epochDigits();
        if (digits != null && format != EphemerisFormat.OEM) {
            throw new ParameterException("epochDigits", "epochDigits goes with format=oem.");
        }
        if (digits != null && (digits < 0 || digits > OemFile.MOST_DIGITS)) {
            throw new ParameterException("epochDigits", "An epoch has from 0 to " + OemFile.MOST_DIGITS + " decimals.");
        }
    }

    private static boolean seenFromTheEarth(EphemerisOptions options) {
        return options.representation() != Representation.CARTESIAN
                && options.representation() != Representation.KEPLERIAN;
    }

    private static RowView view(Ephemeris ephemeris, EphemerisOptions options) {
        Presentation shown = ephemeris.view();
        Observer station = options.station();
        Interval interval = Interval.of(ephemeris.states());
        return switch (options.representation()) {
            case CARTESIAN -> new CartesianView(shown, interval);
            case KEPLERIAN -> {
                if (shown.frame() == Frame.ITRF) {
                    throw new ParameterException(
                            "representation",
                            "Elements have no meaning in ITRF, which turns with the Earth. Add frame=GCRF.");
                }
                yield new KeplerianView(shown, interval);
            }
            case GEODETIC -> new GeodeticView(shown, interval);
            case TOPOCENTRIC -> {
                if (station == null) {
                    throw new ParameterException(
                            "station", "A topocentric view needs station=LAT,LON,HEIGHT_M, such as 78.2,15.4,500.");
                }
                yield new TopocentricView(shown, interval, station);
            }
            case RADEC -> new AstrometricView(shown, interval, station);
        };
    }
}
