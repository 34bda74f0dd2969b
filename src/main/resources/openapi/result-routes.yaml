# The routes that serve stored results. The shared parameters and responses are in routes.yaml.
openapi: 3.1.0
paths:
  /api/v1/jobs/{id}/ephemeris:
    get:
      operationId: getEphemeris
      tags: [Results]
      summary: Download an ephemeris
      description: >-
        Streamed, in the order of travel; an OEM is always in ascending time. Numbers in JSON and CSV read back to the
        very doubles that were computed.
      parameters:
        - {$ref: '#/components/parameters/JobId'}
        - name: format
          in: query
          description: JSON by default. Overrides the Accept header.
          schema: {type: string, enum: [json, csv, oem]}
        - name: from
          in: query
          description: The earliest time wanted, as an epoch in the job's time scale or as seconds from its epoch.
          schema: {type: string}
        - name: to
          in: query
          description: The latest time wanted, in the same forms.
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
          description: Vectors by default, or osculating elements. Elements are refused in ITRF and in an OEM.
          schema: {type: string, enum: [cartesian, keplerian]}
        - name: run
          in: query
          description: For a comparison, the label of the run.
          schema: {type: string}
      responses:
        '200':
          description: The ephemeris. Plain text is a CCSDS OEM.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ephemeris'}
            text/csv:
              schema: {type: string}
            text/plain:
              schema: {type: string}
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
        One row for each job, in the order given. It can be read while the batch is running.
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
        '404': {$ref: '#/components/responses/NotFound'}
        '406': {$ref: '#/components/responses/NotAcceptable'}
        '422': {$ref: '#/components/responses/Invalid'}
        '429': {$ref: '#/components/responses/TooBusy'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
