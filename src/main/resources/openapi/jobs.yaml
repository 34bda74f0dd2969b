# Jobs, batches, problems and the catalogue. Answers grow, so their names of values are open strings, Status aside.
components:
  schemas:
    Status:
      type: string
      description: Where a job is in its life. The last three are final.
      enum: [queued, running, succeeded, failed, cancelled]
    Job:
      type: object
      description: A propagation, a comparison or a lifetime, as it stands.
      required: [id, kind, status, progress, attempts, createdAt, request, warnings, links]
      properties:
        id: {type: string, format: uuid, description: The job's id.}
        kind: {type: string, description: 'propagation, comparison or lifetime.'}
        name: {type: [string, 'null'], description: The name that it was given.}
        batch: {type: [string, 'null'], format: uuid, description: The batch that it belongs to.}
        status: {$ref: '#/components/schemas/Status'}
        progress: {type: number, format: double, minimum: 0, maximum: 1, description: 'The fraction of the work done, from 0 to 1.'}
        attempts: {type: integer, description: How often a worker has started it. A hand-back at shutdown does not count.}
        createdAt: {type: string, format: date-time, description: When it was accepted.}
        startedAt: {type: [string, 'null'], format: date-time, description: When its latest attempt began.}
        finishedAt: {type: [string, 'null'], format: date-time, description: When it reached its final status.}
        request: {type: object, additionalProperties: true, description: 'The request with every default filled in, ready to post again.'}
        result:
          description: Null unless the job has succeeded.
          oneOf:
            - {$ref: '#/components/schemas/Result'}
            - {type: 'null'}
        warnings:
          type: array
          description: What was assumed, and what limits the result.
          items: {$ref: '#/components/schemas/Warning'}
        error:
          description: Null unless the job has failed.
          oneOf:
            - {$ref: '#/components/schemas/Problem'}
            - {type: 'null'}
        links:
          type: object
          description: 'Paths by name: self, and where they apply ephemeris, decay, report, series, events, covariance, batch and cancel.'
          additionalProperties: {type: string}
    JobPage:
      type: object
      description: One page of jobs.
      required: [jobs]
      properties:
        jobs: {type: array, description: Newest first., items: {$ref: '#/components/schemas/Job'}}
        next: {type: [string, 'null'], description: 'The cursor of the next page, or null on the last.'}
    Result:
      type: object
      description: >-
        What a job came to. Every kind has data. A comparison has reference and runs. A lifetime has reentry, earliest,
        latest, termination and cost. A propagation has the rest, as far as its request calls for them.
      required: [data]
      properties:
        method: {type: string, description: 'The method that ran, never auto.'}
        methodReason: {type: string, description: Why auto chose it.}
        termination: {type: string, description: 'end, altitude (the stop altitude was reached), impact (on impactBody) or event (one that says stop).'}
        seconds: {type: number, format: double, description: 'Seconds from the initial epoch to the final state: TT about the Earth, TDB about the Sun.'}
        samples: {type: integer, format: int64, description: Rows in the ephemeris.}
        finalState: {$ref: '#/components/schemas/FinalState'}
        impactBody: {type: string, description: 'The body whose surface was reached, such as moon.'}
        events: {type: object, additionalProperties: {type: integer, format: int64}, description: 'The count of events of each type, if any were asked for.'}
        finalMassKg: {type: number, format: double, description: 'The mass at the final state, in kg, if the request gave a mass.'}
        totalDeltaVMS: {type: number, format: double, description: 'The sum of the sizes of the manoeuvres, in m/s.'}
        maneuvers: {type: array, description: 'The manoeuvres that took place.', items: {$ref: '#/components/schemas/PerformedManeuver'}}
        transitionMatrix: {type: array, items: {type: array, items: {type: number, format: double}}, description: 'Six rows of six numbers: the final state by the initial one, both in the output''s frame, in km and km/s.'}
        reentry:
          description: A lifetime's end under the recorded space weather and then a mean solar cycle. Null past the horizon.
          oneOf:
            - {$ref: '#/components/schemas/Reentry'}
            - {type: 'null'}
        earliest:
          description: The same under a high solar cycle.
          oneOf:
            - {$ref: '#/components/schemas/Reentry'}
            - {type: 'null'}
        latest:
          description: The same under a low solar cycle.
          oneOf:
            - {$ref: '#/components/schemas/Reentry'}
            - {type: 'null'}
        accuracy: {$ref: '#/components/schemas/Accuracy'}
        cost: {$ref: '#/components/schemas/Cost'}
        diagnostics: {type: object, additionalProperties: true, description: The method's own figures. Each name ends in its unit.}
        reference: {$ref: '#/components/schemas/ReportReference'}
        runs: {type: array, description: The runs in brief. The report has the rest., items: {$ref: '#/components/schemas/RunSummary'}}
        data: {type: array, description: The data files that the result depends on., items: {type: string}}
        version: {type: string, description: 'The version of Apsis that computed it. Results of version 1.0 have none.'}
    RunSummary:
      type: object
      description: One run of a comparison, in brief.
      required: [label, method, status]
      properties:
        label: {type: string, description: The value of run that downloads its ephemeris.}
        method: {type: string, description: The method that ran.}
        status: {type: string, description: 'ok, not-applicable or failed.'}
        samples: {type: integer, format: int64, description: Rows in its ephemeris.}
        maxErrorM: {type: number, format: double, description: 'Its largest distance from the reference, in metres.'}
        termination: {type: string, description: 'end, altitude (the stop altitude was reached), impact (on impactBody) or event (one that says stop).'}
        seconds: {type: number, format: double, description: 'Seconds from the initial epoch to its final state.'}
        finalState: {$ref: '#/components/schemas/FinalState'}
        impactBody: {type: string, description: 'The body whose surface was reached, such as moon.'}
        events: {type: object, additionalProperties: {type: integer, format: int64}, description: 'The count of events of each type, if any were asked for.'}
        finalMassKg: {type: number, format: double, description: 'The mass at the final state, in kg, if the request gave a mass.'}
        totalDeltaVMS: {type: number, format: double, description: 'The sum of the sizes of the manoeuvres, in m/s.'}
        maneuvers: {type: array, description: 'The manoeuvres that took place.', items: {$ref: '#/components/schemas/PerformedManeuver'}}
        transitionMatrix: {type: array, items: {type: array, items: {type: number, format: double}}, description: 'Six rows of six numbers: the final state by the initial one, both in the output''s frame, in km and km/s.'}
    FinalState:
      type: object
      description: The last state, in the output's frame and units. It can be posted as the next initialState.
      required: [epoch, timeScale, center, frame, units, position, velocity]
      properties:
        epoch: {type: string, description: 'In the time scale, with nine decimals and no Z. Second 60 occurs.'}
        timeScale: {type: string, description: The job's time scale.}
        center: {type: string, description: 'earth, sun or ssb.'}
        frame: {type: string, description: The frame of the vectors.}
        units: {type: string, description: 'km (and km/s), m (m/s) or au (au/day).'}
        position: {type: array, items: {type: number, format: double}, minItems: 3, maxItems: 3, description: 'x, y and z, in those units.'}
        velocity: {type: array, items: {type: number, format: double}, minItems: 3, maxItems: 3, description: 'Their rates, in those units.'}
        covariance: {$ref: '#/components/schemas/CovarianceMatrix'}
    Accuracy:
      type: object
      description: The numerical error over the whole span. The force model's own error is not included.
      required: [requestedM]
      properties:
        requestedM: {type: number, format: double, description: 'What was asked for, in metres.'}
        estimatedErrorM: {type: [number, 'null'], format: double, description: 'What a second run measured, in metres. Null if verify was false.'}
        met: {type: [boolean, 'null'], description: Whether the estimate is within the request. If not a warning gives the cause.}
    Cost:
      type: object
      description: The work of all runs, verification included, without queueing and storage.
      required: [evaluations, steps, runs, engineMs]
      properties:
        evaluations: {type: integer, format: int64, description: Evaluations of the force model.}
        steps: {type: integer, format: int64, description: Steps or segments.}
        runs: {type: integer, description: Runs over the span.}
        engineMs: {type: number, format: double, description: 'Time in the engine, in milliseconds.'}
    Warning:
      type: object
      description: Something that was assumed, or that limits a result.
      required: [code, message]
      properties:
        code: {type: string, description: 'A stable name, such as accuracy-not-met.'}
        message: {type: string, description: 'What was assumed, and what to do about it.'}
    Problem:
      type: object
      description: An RFC 9457 problem document.
      required: [type, title, status, detail, errors]
      properties:
        type: {type: string, description: 'A stable name, such as urn:apsis:problem:invalid-request.'}
        title: {type: string, description: The type in words.}
        status: {type: integer, description: The HTTP status.}
        detail: {type: string, description: 'What is wrong, and how to mend it.'}
        errors: {type: array, description: Every bad field at once., items: {$ref: '#/components/schemas/FieldError'}}
    FieldError:
      type: object
      description: One bad field.
      required: [pointer, detail]
      properties:
        pointer: {type: string, description: 'A JSON pointer into the body, or the name of a query parameter or header.'}
        detail: {type: string, description: 'What is wrong with it, and how to mend it.'}
    Batch:
      type: object
      description: The progress of a batch.
      required: [id, total, createdAt, counts, links]
      properties:
        id: {type: string, format: uuid, description: The batch's id.}
        kind: {type: string, description: 'What each of its jobs is: propagation or lifetime.'}
        total: {type: integer, description: The jobs that were accepted.}
        createdAt: {type: string, format: date-time, description: When it was accepted.}
        counts:
          type: object
          description: The number of jobs with each status. Deleted jobs are not counted.
          additionalProperties: {type: integer}
        skipped:
          type: array
          description: Each entry that skipInvalid left out, and why.
          items: {$ref: '#/components/schemas/FieldError'}
        monteCarlo:
          description: Null unless the jobs were drawn from a covariance.
          oneOf:
            - {$ref: '#/components/schemas/MonteCarloOrigin'}
            - {type: 'null'}
        links:
          type: object
          description: 'Paths by name: self, finalStates and jobs, and where they apply events, statistics and cancel.'
          additionalProperties: {type: string}
    MonteCarloOrigin:
      type: object
      description: What a Monte Carlo batch was drawn from. Posted to /batches again, it gives the same bits.
      required: [samples, seed, request]
      properties:
        samples: {type: integer, description: The number of states drawn.}
        seed: {type: integer, format: int64, description: The seed of the draws.}
        request: {type: object, additionalProperties: true, description: 'The nominal request, with its covariance.'}
    ParsedStates:
      type: object
      description: What a file holds.
      required: [format, states, warnings]
      properties:
        format: {type: string, description: The format that was recognised.}
        states: {type: array, description: In the order of the file., items: {$ref: '#/components/schemas/NamedState'}}
        warnings: {type: array, description: What was assumed or left out., items: {$ref: '#/components/schemas/Warning'}}
        skipped:
          type: array
          description: Each entry that skipInvalid left out, and why.
          items: {$ref: '#/components/schemas/FieldError'}
    NamedState:
      type: object
      description: One state of a file.
      required: [initialState]
      properties:
        name: {type: [string, 'null'], description: Its name in the file.}
        initialState: {type: object, additionalProperties: true, description: Ready to post as a request's initialState.}
        massKg: {type: number, format: double, description: The mass that the file gives.}
        forces: {type: object, additionalProperties: true, description: 'The default forces and those that the file describes, ready to post.'}
        maneuvers:
          type: array
          description: The file's manoeuvres, ready to post.
          items: {type: object, additionalProperties: true}
    MethodList:
      type: object
      description: The methods.
      required: [methods]
      properties:
        methods: {type: array, description: 'auto, each numerical method, and sgp4.', items: {$ref: '#/components/schemas/MethodDescription'}}
    MethodDescription:
      type: object
      description: One method.
      required: [name, scope, options]
      properties:
        name: {type: string, description: Its name in requests.}
        scope: {type: string, description: What it is for and where it applies.}
        paper: {type: [string, 'null'], description: Where it was published.}
        options: {type: array, description: What it takes in options., items: {$ref: '#/components/schemas/OptionDescription'}}
    OptionDescription:
      type: object
      description: One option of a method.
      required: [name, type, description]
      properties:
        name: {type: string, description: Its name in options.}
        type: {type: string, description: 'string, number, integer or boolean.'}
        description: {type: string, description: Its meaning and unit.}
        values: {type: array, items: {type: string}, description: The values that a string may take.}
        min: {type: number, format: double, description: The least that a number may be.}
        max: {type: number, format: double, description: The most that a number may be.}
    DataList:
      type: object
      description: The physical data.
      required: [files]
      properties:
        files: {type: array, description: Each loaded file., items: {$ref: '#/components/schemas/DataFile'}}
    DataFile:
      type: object
      description: One data file.
      required: [name, kind, origin, description]
      properties:
        name: {type: string, description: 'Its name, as results cite it.'}
        kind: {type: string, description: 'What it holds, or unknown.'}
        origin: {type: string, description: 'Whether it is bundled, downloaded or from APSIS_DATA_DIR.'}
        description: {type: string, description: 'Its content in words. For a file that was passed over, "Not used:" and the reason.'}
        from: {type: [string, 'null'], description: The first date that it covers.}
        to: {type: [string, 'null'], description: The last date that it covers.}
        observedTo: {type: [string, 'null'], description: The date after which its values are predictions.}
        maxDegree: {type: [integer, 'null'], description: The highest degree of a gravity model.}
    ExampleList:
      type: object
      description: The example requests.
      required: [examples]
      properties:
        examples: {type: array, description: The same ones as in this document., items: {$ref: '#/components/schemas/ExampleRequest'}}
    ExampleRequest:
      type: object
      description: One example.
      required: [id, kind, name, request]
      properties:
        id: {type: string, description: The name of its file.}
        kind: {type: string, description: 'propagation, comparison, lifetime or batch.'}
        name: {type: string, description: Its title.}
        request: {type: object, additionalProperties: true, description: The body to post.}
