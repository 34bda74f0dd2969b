# The routes that serve stored results. The shared parameters and responses are in routes.yaml.
openapi: 3.1.0
paths:
  /api/v1/jobs/{id}/ephemeris:
    get:
      operationId: getEphemeris
      tags: [Results]
      summary: Download an ephemeris
      description: >-
        Streamed. JSON and CSV are in the order of travel, and the other formats are always in ascending time.
        Numbers in JSON and CSV read back to the very doubles that were computed.
      # The parameters of version 1.0 stay inline here, because the compatibility guard compares them in that form.
      parameters:
        - {$ref: '#/components/parameters/JobId'}
        - name: format
          in: query
          description: JSON by default. oem is a CCSDS OEM, stk an STK .e file and spk a SPICE kernel. Overrides the Accept header.
          schema: {type: string, enum: [json, csv, oem, stk, spk]}
        - name: from
          in: query
          description: >-
            The earliest time wanted, as an epoch in the job's time scale or as seconds from its epoch. Eight digits such as
            20240301 are a date unless the run holds so many seconds, and are refused if it holds both.
          schema: {type: string}
        - name: to
          in: query
          description: The latest time wanted, in the same forms as from.
          schema: {type: string}
        - name: every
          in: query
          description: Keep the first row, every so many rows after it, and the last.
          schema: {type: integer, minimum: 1}
        - name: frame
          in: query
          description: By default the job's output frame.
          schema: {$ref: '#/components/schemas/Frame'}
        - name: units
          in: query
          description: By default the job's output units.
          schema: {$ref: '#/components/schemas/Units'}
        - name: representation
          in: query
          description: >-
            Vectors by default. keplerian gives osculating elements, and is refused in ITRF. geodetic gives the place
            over the WGS84 ellipsoid. topocentric gives the geometric direction and range from station. radec gives
            astrometric coordinates on ICRF axes, with light time. All but cartesian need JSON or CSV.
          schema: {type: string, enum: [cartesian, keplerian, geodetic, topocentric, radec]}
        - name: run
          in: query
          description: For a comparison, the label of the run.
          schema: {type: string}
        - name: station
          in: query
          description: >-
            LAT,LON,HEIGHT_M: geodetic latitude and east longitude in degrees, and height in metres. topocentric needs
            it, and radec is seen from the geocentre without it.
          schema: {type: string}
        - name: center
          in: query
          description: The point from which the states are measured. By default the job's own.
          schema: {type: string, enum: [earth, sun, ssb, moon, mercury, venus, mars, jupiter, saturn, uranus, neptune, pluto]}
        - name: metadata
          in: query
          description: Puts the centre, the frame and the time scale above a CSV's header, in the form that Apsis reads back.
          schema: {type: boolean}
        - name: epochDigits
          in: query
          description: The decimals in an OEM's epochs, 9 by default. The states are moved to the rounded epochs.
          schema: {type: integer, minimum: 0, maximum: 9}
      responses:
        '200':
          description: The ephemeris. Plain text is a CCSDS OEM or an STK file, and bytes are a SPICE kernel.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ephemeris'}
            text/csv:
              schema: {type: string}
            text/plain:
              schema: {type: string}
            application/octet-stream:
              schema: {type: string, format: binary}
        '304': {$ref: '#/components/responses/Unchanged'}
        '404': {$ref: '#/components/responses/NotFound'}
        '406': {$ref: '#/components/responses/NotAcceptable'}
        '409': {$ref: '#/components/responses/NoResult'}
        '422': {$ref: '#/components/responses/Invalid'}
        '429': {$ref: '#/components/responses/TooBusy'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/jobs/{id}/events:
    get:
      operationId: getEvents
      tags: [Results]
      summary: Download a job's events
      description: >-
        Streamed, in the order of the run. The list is empty if the request asked for no events.
      parameters:
        - {$ref: '#/components/parameters/JobId'}
        - {$ref: '#/components/parameters/TableFormat'}
        - {$ref: '#/components/parameters/EventType'}
        - {$ref: '#/components/parameters/EventName'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/EventLimit'}
        - {$ref: '#/components/parameters/OutputFrame'}
        - {$ref: '#/components/parameters/OutputUnits'}
        - {$ref: '#/components/parameters/Run'}
      responses:
        '200':
          description: The events.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Events'}
            text/csv:
              schema: {type: string}
        '304': {$ref: '#/components/responses/Unchanged'}
        '404': {$ref: '#/components/responses/NotFound'}
        '406': {$ref: '#/components/responses/NotAcceptable'}
        '409': {$ref: '#/components/responses/NoResult'}
        '422': {$ref: '#/components/responses/Invalid'}
        '429': {$ref: '#/components/responses/TooBusy'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/jobs/{id}/covariance:
    get:
      operationId: getCovariance
      tags: [Results]
      summary: Download the covariance at the ephemeris's times
      description: >-
        The initial state's covariance, carried by the transition matrix. A job without one answers 404.
      parameters:
        - {$ref: '#/components/parameters/JobId'}
        - {$ref: '#/components/parameters/TableFormat'}
        - name: frame
          in: query
          description: RTN, or any frame that the ephemeris can have. By default the job's output frame.
          schema: {type: string}
        - {$ref: '#/components/parameters/OutputUnits'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/Every'}
        - {$ref: '#/components/parameters/Run'}
      responses:
        '200':
          description: The covariance.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/CovarianceTable'}
            text/csv:
              schema: {type: string}
        '304': {$ref: '#/components/responses/Unchanged'}
        '404': {$ref: '#/components/responses/NotFound'}
        '406': {$ref: '#/components/responses/NotAcceptable'}
        '409': {$ref: '#/components/responses/NoResult'}
        '422': {$ref: '#/components/responses/Invalid'}
        '429': {$ref: '#/components/responses/TooBusy'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/jobs/{id}/decay:
    get:
      operationId: getDecay
      tags: [Results]
      summary: Download a lifetime's decay
      description: >-
        The mean altitudes of the periapsis and the apoapsis, at up to 1000 times. Other kinds of job answer 404.
      parameters:
        - {$ref: '#/components/parameters/JobId'}
        - {$ref: '#/components/parameters/TableFormat'}
        - name: scenario
          in: query
          description: >-
            The solar cycle that follows the recorded space weather. mean, the default, ends at the result's reentry. all
            gives the three, one after another.
          schema: {type: string, enum: [mean, high, low, all]}
      responses:
        '200':
          description: The decay.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Decay'}
            text/csv:
              schema: {type: string}
        '304': {$ref: '#/components/responses/Unchanged'}
        '404': {$ref: '#/components/responses/NotFound'}
        '406': {$ref: '#/components/responses/NotAcceptable'}
        '409': {$ref: '#/components/responses/NoResult'}
        '422': {$ref: '#/components/responses/Invalid'}
        '429': {$ref: '#/components/responses/TooBusy'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/jobs/{id}/report:
    get:
      operationId: getReport
      tags: [Results]
      summary: Download a comparison's report
      parameters:
        - {$ref: '#/components/parameters/JobId'}
        - {$ref: '#/components/parameters/TableFormat'}
      responses:
        '200':
          description: The report. CSV has a row for each run.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Report'}
            text/csv:
              schema: {type: string}
        '304': {$ref: '#/components/responses/Unchanged'}
        '404': {$ref: '#/components/responses/NotFound'}
        '406': {$ref: '#/components/responses/NotAcceptable'}
        '409': {$ref: '#/components/responses/NoResult'}
        '422': {$ref: '#/components/responses/Invalid'}
        '429': {$ref: '#/components/responses/TooBusy'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/jobs/{id}/series:
    get:
      operationId: getSeries
      tags: [Results]
      summary: Download the series of a first-order chebyshev job
      parameters:
        - {$ref: '#/components/parameters/JobId'}
      responses:
        '200':
          description: The coefficients, with all that is needed to evaluate them.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Series'}
        '304': {$ref: '#/components/responses/Unchanged'}
        '404': {$ref: '#/components/responses/NotFound'}
        '406': {$ref: '#/components/responses/NotAcceptable'}
        '409': {$ref: '#/components/responses/NoResult'}
        '422': {$ref: '#/components/responses/Invalid'}
        '429': {$ref: '#/components/responses/TooBusy'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/batches/{id}/final-states:
    get:
      operationId: getFinalStates
      tags: [Batches]
      summary: Download a batch's final states
      description: >-
        One row for each job, in the order given. A batch of lifetimes has the three dates in place of a state. It can
        be read while the batch is running.
      parameters:
        - {$ref: '#/components/parameters/BatchId'}
        - {$ref: '#/components/parameters/TableFormat'}
      responses:
        '200':
          description: The table.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/FinalStates'}
            text/csv:
              schema: {type: string}
        '304': {$ref: '#/components/responses/Unchanged'}
        '404': {$ref: '#/components/responses/NotFound'}
        '406': {$ref: '#/components/responses/NotAcceptable'}
        '422': {$ref: '#/components/responses/Invalid'}
        '429': {$ref: '#/components/responses/TooBusy'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/batches/{id}/events:
    get:
      operationId: getBatchEvents
      tags: [Batches]
      summary: Download a batch's events
      description: >-
        The events of every job that has succeeded, job by job in the order given, each in its job's own frame, units
        and time scale.
      parameters:
        - {$ref: '#/components/parameters/BatchId'}
        - {$ref: '#/components/parameters/TableFormat'}
        - {$ref: '#/components/parameters/EventType'}
        - {$ref: '#/components/parameters/EventName'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/EventLimit'}
      responses:
        '200':
          description: The events.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Events'}
            text/csv:
              schema: {type: string}
        '304': {$ref: '#/components/responses/Unchanged'}
        '404': {$ref: '#/components/responses/NotFound'}
        '406': {$ref: '#/components/responses/NotAcceptable'}
        '422': {$ref: '#/components/responses/Invalid'}
        '429': {$ref: '#/components/responses/TooBusy'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/batches/{id}/statistics:
    get:
      operationId: getStatistics
      tags: [Batches]
      summary: Get the statistics of a batch's final states
      description: >-
        Made for a Monte Carlo batch. The sums are exact, so the numbers do not depend on the order in which the jobs
        finished. It can be read while the batch is running.
      parameters:
        - {$ref: '#/components/parameters/BatchId'}
      responses:
        '200':
          description: The statistics.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Statistics'}
        '304': {$ref: '#/components/responses/Unchanged'}
        '404': {$ref: '#/components/responses/NotFound'}
        '406': {$ref: '#/components/responses/NotAcceptable'}
        '422': {$ref: '#/components/responses/Invalid'}
        '429': {$ref: '#/components/responses/TooBusy'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
components:
  parameters:
    From:
      name: from
      in: query
      description: >-
        The earliest time wanted, as an epoch in the job's time scale or as seconds from its epoch. Eight digits such as
        20240301 are a date unless the run holds so many seconds, and are refused if it holds both.
      schema: {type: string}
    To:
      name: to
      in: query
      description: The latest time wanted, in the same forms as from.
      schema: {type: string}
    Every:
      name: every
      in: query
      description: Keep the first row, every so many rows after it, and the last.
      schema: {type: integer, minimum: 1}
    OutputFrame:
      name: frame
      in: query
      description: By default the job's output frame.
      schema: {$ref: '#/components/schemas/Frame'}
    OutputUnits:
      name: units
      in: query
      description: By default the job's output units.
      schema: {$ref: '#/components/schemas/Units'}
    Run:
      name: run
      in: query
      description: For a comparison, the label of the run.
      schema: {type: string}
    EventType:
      name: type
      in: query
      description: >-
        Keep these types, with commas between. Each is a reported type, such as rise, or a request's type, such as pass,
        which stands for all that it reports.
      schema: {type: string}
    EventName:
      name: name
      in: query
      description: Keep the events whose entry in the request has exactly this name.
      schema: {type: string}
    EventLimit:
      name: limit
      in: query
      description: Keep only so many of the first events that match.
      schema: {type: integer, minimum: 1}
  responses:
    Unchanged:
      description: If-None-Match holds the ETag of this very answer. A succeeded job's results have one, as do a finished batch's.
