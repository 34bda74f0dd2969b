package dev.apsis.environment.gravity;

import dev.apsis.environment.data.Catalogue;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.data.DataFile;
import dev.apsis.environment.data.DataKind;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The gravity models on hand, each named by its header in any letter case. Thread-safe. */
public final class GravityModels {
    private static final int MOST_REASONS = 3;

    private final Catalogue catalogue;
    private final List<GravityFile> files;

    public GravityModels(Catalogue catalogue) {
        this.catalogue = catalogue;
        this.files = catalogue.read(DataKind.GRAVITY, GravityFile::read);
    }

    /** Those not found to be damaged, in order of preference. */
    public List<GravityFile> files() {
        return files.stream().filter(file -> !file.failed()).toList();
    }

    /** The highest degree of each model, by its name in lower case. */
    public Map<String, Integer> degrees() {
        return files().stream()
                .collect(Collectors.toMap(GravityFile::key, GravityFile::degree, Math::max, TreeMap::new));
    }

    /**
     * The model's readable file of the highest degree, loaded; of equals, the preferred one.
     *
     * @throws DataException if there is none that reaches the degree
     */
    public GravityFile file(String model, int degree) {
        String key = model.toLowerCase(Locale.ROOT);
        GravityFile file = best(key)
                .orElseThrow(() -> new DataException("No gravity model named " + DataException.quote(model)
                        + " is loaded. On hand: " + String.join(", ", degrees().keySet()) + ". "
                        + remedy(key, "To add one, put its ICGEM file in APSIS_DATA_DIR and restart.")));
        if (degree > file.degree()) {
            String more = "For more, put its full ICGEM file in APSIS_DATA_DIR"
                    + (key.equals("egm96") ? " or run " + Catalogue.UPDATE_COMMAND + " --gravity`," : "")
                    + " and restart.";
            throw new DataException("Degree " + degree + " is beyond the loaded " + key + ", which ends at degree "
                    + file.degree() + ". "
                    + (degree > GravityFile.MAX_DEGREE
                            ? "Apsis sums harmonics to degree " + GravityFile.MAX_DEGREE + " at most."
                            : remedy(key, more)));
        }
        return file;
    }

    private Optional<GravityFile> best(String key) {
        List<GravityFile> candidates = files().stream()
                .filter(file -> file.key().equals(key))
                .sorted(Comparator.comparingInt(GravityFile::degree).reversed())
                .toList();
        for (GravityFile file : candidates) {
            try {
                file.load();
                return Optional.of(file);
            } catch (IOException e) {
                catalogue.reject(file.source(), DataKind.GRAVITY, e);
            }
        }
        return Optional.empty();
    }

    /** Whoever has put the model's file in place already is told what became of it. */
    private String remedy(String key, String otherwise) {
        for (GravityFile file : files()) {
            if (!file.key().equals(key) && named(file.source().name(), key)) {
                return file.source().name() + " calls its model " + file.key() + ": ask for it by that name.";
            }
        }
        List<String> damaged = files.stream()
                .filter(file -> file.key().equals(key))
                .map(file -> file.source().name())
                .toList();
        String reasons = catalogue.rejected().stream()
                .filter(file -> damaged.contains(file.name()) || named(file.name(), key))
                .limit(MOST_REASONS)
                .map(GravityModels::reason)
                .collect(Collectors.joining(" "));
        return reasons.isEmpty() ? otherwise : reasons + " Replace it with a whole ICGEM file, and restart.";
    }

    private static boolean named(String fileName, String key) {
        return fileName.toLowerCase(Locale.ROOT).startsWith(key + ".");
    }

    private static String reason(DataFile file) {
        return file.name() + " was found, but " + file.description().substring(Catalogue.NOT_USED.length()) + ".";
    }
}
