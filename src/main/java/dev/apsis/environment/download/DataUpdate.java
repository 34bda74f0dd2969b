package dev.apsis.environment.download;

import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.atmosphere.SpaceWeatherFile;
import dev.apsis.environment.data.Catalogue;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.data.DataFile;
import dev.apsis.environment.data.Source;
import dev.apsis.environment.frames.EopFile;
import dev.apsis.environment.gravity.GravityFile;
import dev.apsis.environment.planets.EphemerisFile;
import dev.apsis.environment.time.LeapSeconds;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLConnection;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/**
 * The command {@code data update}. Each file is downloaded beside its place under a hidden name and parsed whole; only
 * then does it replace the old one, in one step. So a failure of any kind changes nothing, and the file's next address
 * is tried.
 */
public final class DataUpdate {
    private static final int TIMEOUT_MS = 30_000;
    private static final int MAX_REDIRECTS = 5;
    private static final long MAX_BYTES = 4L << 30;
    private static final String USAGE = """
            Usage: java -jar apsis.jar data update [--gravity] [--de440]
            Downloads current leap seconds, Earth orientation and space weather into APSIS_HOME.
              --gravity  also EGM96 to degree 360 (6 MB)
              --de440    also JPL's DE440, for the years 1550 to 2650 (100 MB)
            HTTPS_PROXY, HTTP_PROXY and NO_PROXY are honoured.
            """;

    /** Something to download; {@code flag} is empty for what is always fetched. */
    private record Item(
            String file, String flag, String setting, List<String> addresses, Catalogue.Reader<DataFile> check) {
        /** The setting's addresses, parted by blanks or commas, replace the publishers'. */
        List<String> addresses(Map<String, String> env) {
            String given = env.getOrDefault(setting, "").strip();
            return given.isEmpty() ? addresses : List.of(given.split(",?\\s+|,(?=https?://)"));
        }

        /** A kernel keeps the ending by which other programs know it. */
        String fileFrom(String address) {
            return address.endsWith(".bsp") ? "planets.bsp" : file;
        }
    }

    private static final String EGM96_AT_ICGEM =
            "/getmodel/gfc/971b0a3b49a497910aad23cd85e066d4cd9af0aeafe7ce6301a696bed8570be3/EGM96.gfc";

    private static final List<Item> ITEMS = List.of(
            new Item(
                    "tai-utc.dat",
                    "",
                    "APSIS_LEAP_SECONDS_URL",
                    List.of(
                            "https://maia.usno.navy.mil/ser7/tai-utc.dat",
                            "https://hpiers.obspm.fr/iers/bul/bulc/Leap_Second.dat"),
                    DataUpdate::checkLeapSeconds),
            new Item(
                    "finals2000A.all",
                    "",
                    "APSIS_EARTH_ORIENTATION_URL",
                    List.of(
                            "https://datacenter.iers.org/data/9/finals2000A.all",
                            "https://maia.usno.navy.mil/ser7/finals2000A.all"),
                    source -> EopFile.read(source).describe()),
            new Item(
                    "SW-All.txt",
                    "",
                    "APSIS_SPACE_WEATHER_URL",
                    List.of(
                            "https://celestrak.org/SpaceData/SW-All.txt",
                            "https://ftp.agi.com/pub/DynamicEarthData/SpaceWeather-All-v1.2.txt"),
                    source -> SpaceWeatherFile.read(source).describe()),
            new Item(
                    "gravity.gfc",
                    "--gravity",
                    "APSIS_GRAVITY_URL",
                    List.of("https://icgem.gfz.de" + EGM96_AT_ICGEM, "https://icgem.gfz-potsdam.de" + EGM96_AT_ICGEM),
                    DataUpdate::checkGravity),
            new Item(
                    "linux_p1550p2650.440",
                    "--de440",
                    "APSIS_EPHEMERIS_URL",
                    List.of(
                            "https://ssd.jpl.nasa.gov/ftp/eph/planets/Linux/de440/linux_p1550p2650.440",
                            "https://naif.jpl.nasa.gov/pub/naif/generic_kernels/spk/planets/de440.bsp"),
                    source -> EphemerisFile.read(source).describe()));

    private final Path folder;
    private final Proxies proxies;
    private final PrintStream out;

    private DataUpdate(Path folder, Proxies proxies, PrintStream out) {
        this.folder = folder;
        this.proxies = proxies;
        this.out = out;
    }

    /**
     * @param args what follows {@code data update}
     * @param env the settings, which may replace the addresses and name a proxy
     * @return the exit status: 0, 1 if a download failed, 2 if the arguments are wrong
     */
    public static int run(List<String> args, Path home, Map<String, String> env, PrintStream out) {
        for (String arg : args) {
            if (arg.isEmpty() || ITEMS.stream().noneMatch(item -> item.flag().equals(arg))) {
                boolean help = arg.equals("--help") || arg.equals("-h");
                out.print((help ? "" : "Unknown option " + DataException.quote(arg) + ".\n") + USAGE);
                return help ? 0 : 2;
            }
        }
        Path folder = PhysicalData.downloads(home);
        DataUpdate command = new DataUpdate(folder, new Proxies(env), out);
        int failures = 0;
        int updates = 0;
        for (Item item : ITEMS) {
            if (item.flag().isEmpty() || args.contains(item.flag())) {
                if (command.fromFirstThatServes(item, item.addresses(env))) {
                    updates++;
                } else {
                    failures++;
                }
            }
        }
        out.println(updates + " updated in " + folder + ", " + failures + " failed."
                + (updates > 0 ? " Restart Apsis to use the new data." : ""));
        return failures == 0 ? 0 : 1;
    }

    private boolean fromFirstThatServes(Item item, List<String> addresses) {
        for (String address : addresses) {
            try {
                URI uri = URI.create(address);
                out.println(item.fileFrom(address) + ": from " + address + proxies.describe(uri));
                DataFile file = update(item, uri);
                out.println("  saved: " + file.description() + (file.to() == null ? "" : "; runs to " + file.to()));
                return true;
            } catch (IOException | IllegalArgumentException e) {
                out.println("  failed, and nothing was changed: " + reason(e) + " (" + item.setting()
                        + " sets the address)");
            }
        }
        return false;
    }

    private DataFile update(Item item, URI address) throws IOException {
        Path target = Files.createDirectories(folder).resolve(item.fileFrom(address.toString()));
        Path partial =
                folder.resolve("." + item.file() + "." + ProcessHandle.current().pid() + ".part");
        try {
            download(address, partial);
            DataFile fresh = item.check().read(new Source(item.file(), Source.Origin.DOWNLOAD, partial));
            refuseLess(fresh, item, target);
            try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
            return fresh;
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** A file cut at the end of a line still parses, as does a stale mirror's. Either shows in its last observation. */
    private static void refuseLess(DataFile fresh, Item item, Path target) throws IOException {
        String observed = fresh.observedTo();
        if (observed == null || !Files.exists(target)) {
            return;
        }
        String before;
        try {
            before =
                    item.check().read(Source.of(target, Source.Origin.DOWNLOAD)).observedTo();
        } catch (IOException damagedAndWorthReplacing) {
            return;
        }
        if (before != null && observed.compareTo(before) < 0) {
            throw new IOException("its observations end on " + observed + ", but those on hand run to " + before);
        }
    }

    private void download(URI address, Path file) throws IOException {
        HttpURLConnection connection = connect(address);
        try (BufferedInputStream in = new BufferedInputStream(new Progress(connection, out));
                OutputStream sink = Files.newOutputStream(file)) {
            in.mark(2);
            boolean gzip = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
            in.reset();
            InputStream content = gzip ? new GZIPInputStream(in) : in;
            byte[] buffer = new byte[1 << 16];
            long written = 0;
            for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
                written += count;
                if (written > MAX_BYTES) {
                    throw new IOException("it is larger than 4 GB");
                }
                sink.write(buffer, 0, count);
            }
        } finally {
            connection.disconnect();
        }
    }

    private HttpURLConnection connect(URI address) throws IOException {
        URI next = address;
        for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
            HttpURLConnection connection = proxies.open(next);
            connection.setConnectTimeout(TIMEOUT_MS);
            connection.setReadTimeout(TIMEOUT_MS);
            connection.setInstanceFollowRedirects(false);
            connection.setRequestProperty("User-Agent", "Apsis");
            int status = connection.getResponseCode();
            if (status == HttpURLConnection.HTTP_OK) {
                return connection;
            }
            String location = connection.getHeaderField("Location");
            connection.disconnect();
            if (status / 100 != 3 || location == null) {
                throw new IOException("the server answered " + status);
            }
            next = next.resolve(location);
            if ("https".equals(address.getScheme()) && !"https".equals(next.getScheme())) {
                throw new IOException("the server redirects to an address without https");
            }
        }
        throw new IOException("the server redirects without end");
    }

    private static DataFile checkLeapSeconds(Source source) throws IOException {
        LeapSeconds table = LeapSeconds.read(source);
        if (table.size() < PhysicalData.bundled().leapSeconds().size()) {
            throw new IOException("it lacks leap seconds that are already known");
        }
        return table.describe();
    }

    private static DataFile checkGravity(Source source) throws IOException {
        GravityFile file = GravityFile.read(source);
        file.load();
        return file.describe();
    }

    private static String reason(Exception e) {
        return e.getClass() == IOException.class
                ? String.valueOf(e.getMessage())
                : e.getClass().getSimpleName() + ": " + e.getMessage();
    }

    /** Reports each tenth of a download, or each 10 MB when its size is unknown, and notices one that ends early. */
    private static final class Progress extends InputStream {
        private final InputStream in;
        private final PrintStream out;
        private final long total;
        private final long step;
        private long done;

        Progress(URLConnection connection, PrintStream out) throws IOException {
            this.in = connection.getInputStream();
            this.out = out;
            this.total = connection.getContentLengthLong();
            this.step = total < 0 ? 10_000_000 : Math.max(total / 10, 500_000);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = in.read(buffer, offset, length);
            if (count < 0 && done < total) {
                throw new IOException("the connection closed after " + done + " of " + total + " bytes");
            }
            if (count > 0) {
                done += count;
                if (done / step > (done - count) / step || done == total) {
                    out.printf(
                            Locale.ROOT,
                            "  %,d kB%s%n",
                            done / 1000,
                            total > 0 ? " (" + 100 * done / total + "%)" : "");
                }
            }
            return count;
        }
    }
}
