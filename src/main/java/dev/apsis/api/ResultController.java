package dev.apsis.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.apsis.engine.lifetime.DecayRow;
import dev.apsis.engine.lifetime.SolarActivity;
import dev.apsis.formats.output.CovarianceWriter;
import dev.apsis.formats.output.DecayWriter;
import dev.apsis.formats.output.Download;
import dev.apsis.formats.output.Ephemeris;
import dev.apsis.formats.output.EphemerisDownload;
import dev.apsis.formats.output.EphemerisFormat;
import dev.apsis.formats.output.EphemerisOptions;
import dev.apsis.formats.output.EventsWriter;
import dev.apsis.formats.output.ParameterException;
import dev.apsis.formats.output.Presentation;
import dev.apsis.formats.output.ReportWriter;
import dev.apsis.formats.output.Rows;
import dev.apsis.jobs.Job;
import dev.apsis.jobs.Jobs;
import dev.apsis.jobs.ProblemType;
import dev.apsis.jobs.Refusal;
import dev.apsis.jobs.result.DecayHistory;
import dev.apsis.jobs.result.Results;
import dev.apsis.jobs.result.StoredRun;
import dev.apsis.jobs.result.TableKind;
import dev.apsis.jobs.result.Window;
import java.io.IOException;
import java.security.Principal;
import java.util.List;
import java.util.Locale;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Serves what a succeeded job has stored. */
@RestController
@RequestMapping(Answers.ROOT + "/jobs/{id}")
class ResultController {
    private final Jobs jobs;
    private final Results results;
    private final Downloads downloads;

    /** The parameters of /decay. */
    record DecayParameters(EphemerisFormat format, String scenario) implements Query.Parameters {
        DecayParameters(Query query) {
            this(
                    query.tableFormat(),
                    query.choice("scenario", List.of("mean", "high", "low", "all"))
                            .orElse("mean"));
        }

        boolean includes(String candidate) {
            return scenario.equals(candidate) || scenario.equals("all");
        }
    }

    ResultController(Jobs jobs, Results results, Downloads downloads) {
        this.jobs = jobs;
        this.results = results;
        this.downloads = downloads;
    }

    @GetMapping("/ephemeris")
    void getEphemeris(Principal owner, @PathVariable String id, Query query) throws IOException {
        Job job = succeeded(owner, id);
        String label = query.text("run");
        StoredRun run = results.run(job, label);
        EphemerisParameters wanted = EphemerisParameters.read(query, run);
        Ephemeris ephemeris = new Ephemeris(
                wanted.view(),
                run.states(wanted.window()),
                run.table(TableKind.KNOTS, Window.ALL),
                run.table(TableKind.COVARIANCE, wanted.window()),
                results.accuracyM(job, label),
                run.subject(job.name(), job.id().toString()),
                requireNonNull(job.finishedAt()));
        downloads.send(
                Downloads.Resource.of(job, "ephemeris"),
                wanted.options().format(),
                out -> prepare(ephemeris, wanted.options()).writeTo(out));
    }

    private static Download prepare(Ephemeris ephemeris, EphemerisOptions options) {
        try {
            return EphemerisDownload.prepare(ephemeris, options);
        } catch (ParameterException e) {
            throw Refusal.invalid(e.parameter(), String.valueOf(e.getMessage()));
        }
    }

    @GetMapping("/events")
    void getEvents(Principal owner, @PathVariable String id, Query query) throws IOException {
        Job job = succeeded(owner, id);
        StoredRun run = results.run(job, query.text("run"));
        EventFilter filter = new EventFilter(query);
        Presentation view = RowParameters.view(query, run.presentation());
        Window window = RowParameters.window(query, run, 1);
        query.check();
        downloads.send(Downloads.Resource.of(job, "events"), filter.format(), out -> {
            EventsWriter writer = EventsWriter.ofJob(filter.format() == EphemerisFormat.CSV, out);
            writer.job(view, job.id().toString(), job.name());
            filter.copy(run, window, filter.limit(), writer);
            writer.finish();
        });
    }

    @GetMapping("/covariance")
    void getCovariance(Principal owner, @PathVariable String id, Query query) throws IOException {
        Job job = succeeded(owner, id);
        StoredRun run = results.run(job, query.text("run"));
        if (!run.hasCovariance()) {
            throw new Refusal(
                    ProblemType.NOT_FOUND, "This job has no covariance. Submit it with initialState.covariance.");
        }
        CovarianceParameters wanted = CovarianceParameters.read(query, run);
        downloads.send(Downloads.Resource.of(job, "covariance"), wanted.format(), out -> {
            CovarianceWriter writer =
                    CovarianceWriter.open(wanted.format() == EphemerisFormat.CSV, wanted.view(), wanted.rtn(), out);
            Rows rows = run.table(TableKind.COVARIANCE, wanted.window());
            double[] row = new double[TableKind.COVARIANCE.width()];
            for (long i = 0; i < rows.count(); i++) {
                rows.read(i, row);
                writer.write(row, 0);
            }
            writer.finish();
        });
    }

    @GetMapping("/decay")
    void getDecay(Principal owner, @PathVariable String id, DecayParameters wanted) throws IOException {
        Job job = succeeded(owner, id);
        DecayHistory decay = results.decay(job);
        downloads.send(Downloads.Resource.of(job, "decay"), wanted.format(), out -> {
            DecayWriter writer = DecayWriter.open(wanted.format() == EphemerisFormat.CSV, decay.presentation(), out);
            for (SolarActivity activity : SolarActivity.values()) {
                String scenario = activity.name().toLowerCase(Locale.ROOT);
                for (DecayRow row : wanted.includes(scenario) ? decay.under(activity) : List.<DecayRow>of()) {
                    writer.write(scenario, row.seconds(), row.periapsisAltitudeKm(), row.apoapsisAltitudeKm());
                }
            }
            writer.finish();
        });
    }

    @GetMapping("/report")
    void getReport(Principal owner, @PathVariable String id, Downloads.JsonOrCsv wanted) throws IOException {
        Job job = succeeded(owner, id);
        String report = results.report(job);
        downloads.send(Downloads.Resource.of(job, "report"), wanted.format(), out -> {
            if (wanted.format() == EphemerisFormat.CSV) {
                ReportWriter.csv(report, out);
            } else {
                out.write(report.getBytes(UTF_8));
            }
        });
    }

    @GetMapping("/series")
    void getSeries(Principal owner, @PathVariable String id, Downloads.JsonOnly wanted) throws IOException {
        Job job = succeeded(owner, id);
        downloads.send(
                Downloads.Resource.of(job, "series"),
                wanted.format(),
                out -> out.write(results.series(job).getBytes(UTF_8)));
    }

    private Job succeeded(Principal owner, String id) {
        return jobs.succeeded(owner.getName(), Query.id(id, "job"));
    }
}
