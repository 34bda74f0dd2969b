package dev.apsis.environment.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The data files on hand, by kind and in order of preference. A file that is of no known kind, or that cannot be read,
 * is logged, listed and passed over.
 */
public final class Catalogue {
    /** The start of the command that downloads data, for messages, which add its options and the closing quote. */
    public static final String UPDATE_COMMAND = "`java -jar apsis.jar data update";

    /** Starts the description of a file that is passed over. */
    public static final String NOT_USED = "Not used: ";

    private static final System.Logger LOG = System.getLogger(Catalogue.class.getName());
    private static final int MAX_DEPTH = 16;
    private static final Map<DataKind, List<String>> BUNDLE = Map.of(
            DataKind.LEAP_SECONDS, List.of("tai-utc.dat"),
            DataKind.EARTH_ORIENTATION, List.of("finals2000A.all.gz"),
            DataKind.GRAVITY, List.of("EGM96_36.gfc"),
            DataKind.PLANETARY_EPHEMERIS,
                    List.of("lnxp1960.405", "lnxp1980.405", "lnxp2000.405", "lnxp2020.405", "lnxp2040.405"),
            DataKind.SPACE_WEATHER, List.of("space-weather.csv.gz"));

    /** A folder that holds more foreign files than this was not made for Apsis, and the rest are not listed. */
    private static final int MAX_FOREIGN_LISTED = 200;

    /** Reads one kind of file. */
    public interface Reader<T> {
        T read(Source source) throws IOException;
    }

    private final Map<DataKind, List<Source>> sources = new EnumMap<>(DataKind.class);
    private final Map<Source, DataFile> rejected = Collections.synchronizedMap(new LinkedHashMap<>());

    public Catalogue(@Nullable Path downloads, @Nullable Path dataDir) {
        search(dataDir, Source.Origin.DATA_DIR);
        search(downloads, Source.Origin.DOWNLOAD);
        BUNDLE.forEach((kind, names) ->
                names.forEach(name -> sourcesOf(kind).add(new Source(name, Source.Origin.BUNDLE, null))));
    }

    public <T> List<T> read(DataKind kind, Reader<T> reader) {
        List<T> files = new ArrayList<>();
        for (Source source : sourcesOf(kind)) {
            try {
                files.add(reader.read(source));
            } catch (IOException e) {
                reject(source, kind, e);
            }
        }
        return List.copyOf(files);
    }

    public void reject(Source source, DataKind kind, IOException cause) {
        if (source.origin() == Source.Origin.BUNDLE) {
            throw new UncheckedIOException("The bundled " + source.name() + " cannot be read", cause);
        }
        System.Logger.Level level = kind == DataKind.UNKNOWN ? System.Logger.Level.INFO : System.Logger.Level.WARNING;
        LOG.log(level, "{0} is not used: {1}", source.path(), cause.getMessage());
        rejected.put(source, source.describe(kind, NOT_USED + cause.getMessage(), null, null, null));
    }

    public List<DataFile> rejected() {
        return List.copyOf(rejected.values());
    }

    private void search(@Nullable Path folder, Source.Origin origin) {
        if (folder == null || !Files.isDirectory(folder)) {
            return;
        }
        List<Source> found = new ArrayList<>();
        SimpleFileVisitor<Path> visitor = new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path path, BasicFileAttributes attributes) {
                return path.equals(folder) || !hidden(path) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
            }

            @Override
            public FileVisitResult visitFile(Path path, BasicFileAttributes attributes) {
                if (attributes.isRegularFile() && !hidden(path)) {
                    found.add(Source.of(path, origin));
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path path, IOException cause) {
                LOG.log(System.Logger.Level.WARNING, "{0} is not searched: {1}", path, cause);
                return FileVisitResult.CONTINUE;
            }
        };
        try {
            Files.walkFileTree(folder, EnumSet.of(FileVisitOption.FOLLOW_LINKS), MAX_DEPTH, visitor);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot search " + folder, e);
        }
        found.sort(Comparator.comparing(Source::name).thenComparing(source -> String.valueOf(source.path())));
        for (Source source : found) {
            DataKind kind = DataKind.of(source);
            if (kind != DataKind.UNKNOWN) {
                sourcesOf(kind).add(source);
            } else if (rejected.size() < MAX_FOREIGN_LISTED) {
                reject(source, kind, new IOException(DataKind.whyUnknown(source)));
            }
        }
    }

    private List<Source> sourcesOf(DataKind kind) {
        return sources.computeIfAbsent(kind, unused -> new ArrayList<>());
    }

    private static boolean hidden(Path path) {
        return String.valueOf(path.getFileName()).startsWith(".");
    }
}
