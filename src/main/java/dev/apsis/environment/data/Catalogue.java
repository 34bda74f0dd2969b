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
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The data files on hand, in order of preference. A file that cannot be read is logged, listed and passed over. */
public final class Catalogue {
    private static final System.Logger LOG = System.getLogger(Catalogue.class.getName());
    private static final int MAX_DEPTH = 16;
    private static final List<String> BUNDLE = List.of(
            "tai-utc.dat",
            "finals2000A.all.gz",
            "EGM96_36.gfc",
            "lnxp1960.405",
            "lnxp1980.405",
            "lnxp2000.405",
            "lnxp2020.405",
            "lnxp2040.405");

    /** Reads one kind of file. */
    public interface Reader<T> {
        T read(Source source) throws IOException;
    }

    private final List<Source> sources = new ArrayList<>();
    private final List<DataFile> rejected = new CopyOnWriteArrayList<>();

    public Catalogue(@Nullable Path downloads, @Nullable Path dataDir) {
        search(dataDir, Source.Origin.DATA_DIR);
        search(downloads, Source.Origin.DOWNLOAD);
        BUNDLE.forEach(name -> sources.add(new Source(name, Source.Origin.BUNDLE, null)));
    }

    public <T> List<T> read(DataKind kind, Pattern fileName, Reader<T> reader) {
        List<T> files = new ArrayList<>();
        for (Source source : sources) {
            try {
                if (source.matches(fileName)) {
                    files.add(reader.read(source));
                }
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
        LOG.log(System.Logger.Level.WARNING, "{0} is not used: {1}", source.path(), cause.getMessage());
        rejected.add(source.describe(kind, "Not used: " + cause.getMessage(), null, null, null));
    }

    public List<DataFile> rejected() {
        return List.copyOf(rejected);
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
        sources.addAll(found);
    }

    private static boolean hidden(Path path) {
        return String.valueOf(path.getFileName()).startsWith(".");
    }
}
