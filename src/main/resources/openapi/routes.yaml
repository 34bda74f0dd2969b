# The routes that submit and follow work. OpenApiConfiguration joins this to the other files here and to examples/.
openapi: 3.1.0
info:
  title: Apsis
  version: '1'
  description: >-
    Post an initial state and an accuracy in metres; get an ephemeris whose numerical error has been checked.
    Requests are strict: an unknown field or parameter is refused, and null means "not given". Names of values ignore
    letter case. Answers may gain fields and values. Every error is an RFC 9457 problem document.
servers:
  - {url: /, description: The service that serves this document.}
security:
  - {}
  - apiKey: []
tags:
  - {name: Submit, description: Start work.}
  - {name: Jobs, description: 'Follow, stop and delete jobs.'}
  - {name: Results, description: What a succeeded job has stored.}
  - {name: Batches, description: Many jobs at once.}
  - {name: Catalogue, description: What this service offers.}
paths:
  /api/v1/propagations:
    post:
      operationId: submitPropagation
      tags: [Submit]
      summary: Propagate an orbit
      description: >-
        Only initialState and a span are required. The answer comes once the job is committed to the database; from
        then on it is certain to reach a final status. Choose an example, and set wait to get the finished job in the
        same answer.
      parameters:
        - {$ref: '#/components/parameters/Wait'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/PropagationRequest'}
      responses:
        '202':
          description: The job, accepted.
          headers:
            Location: {$ref: '#/components/headers/Location'}
            Retry-After: {$ref: '#/components/headers/Retry-After'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Job'}
        '400': {$ref: '#/components/responses/Malformed'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '422': {$ref: '#/components/responses/Invalid'}
        '429': {$ref: '#/components/responses/TooBusy'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/comparisons:
    post:
      operationId: submitComparison
      tags: [Submit]
      summary: Compare methods on one orbit
      description: >-
        Runs each method or variant, measures it against a reference, and stores a report and the ephemeris of each
        run. To measure against an ephemeris file, send a form with that file and with the request as its settings.
      parameters:
        - {$ref: '#/components/parameters/Wait'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ComparisonRequest'}
          multipart/form-data:
            schema: {$ref: '#/components/schemas/ComparisonUpload'}
      responses:
        '202':
          description: The job, accepted.
          headers:
            Location: {$ref: '#/components/headers/Location'}
            Retry-After: {$ref: '#/components/headers/Retry-After'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Job'}
        '400': {$ref: '#/components/responses/Malformed'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/NoResult'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '422': {$ref: '#/components/responses/Invalid'}
        '429': {$ref: '#/components/responses/TooBusy'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/lifetimes:
    post:
      operationId: submitLifetime
      tags: [Submit]
      summary: Estimate when an orbit re-enters
      description: >-
        Follows an Earth orbit under drag until it comes down or the horizon is reached. The result gives the date
        under a mean solar cycle, and the earliest and latest dates under a high and a low one.
      parameters:
        - {$ref: '#/components/parameters/Wait'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/LifetimeRequest'}
      responses:
        '202':
          description: The job, accepted.
          headers:
            Location: {$ref: '#/components/headers/Location'}
            Retry-After: {$ref: '#/components/headers/Retry-After'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Job'}
        '400': {$ref: '#/components/responses/Malformed'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '422': {$ref: '#/components/responses/Invalid'}
        '429': {$ref: '#/components/responses/TooBusy'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/batches:
    post:
      operationId: submitBatch
      tags: [Submit]
      summary: Run many orbits, lifetimes or Monte Carlo samples
      description: >-
        Takes a file of states with the settings that they share; or as JSON a list of requests, or one request with a
        covariance and a number of samples. All are accepted or none, unless skipInvalid is set. A batch takes turns
        with single jobs, so it does not hold them up.
      parameters:
        - {$ref: '#/components/parameters/Wait'}
        - {$ref: '#/components/parameters/SkipInvalid'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          # In the other order, openapi-generator's Java client does not compile.
          multipart/form-data:
            schema: {$ref: '#/components/schemas/BatchUpload'}
          application/json:
            schema: {$ref: '#/components/schemas/BatchRequest'}
      responses:
        '202':
          description: The batch, accepted.
          headers:
            Location: {$ref: '#/components/headers/Location'}
            Retry-After: {$ref: '#/components/headers/Retry-After'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Batch'}
        '400': {$ref: '#/components/responses/Malformed'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '422': {$ref: '#/components/responses/Invalid'}
        '429': {$ref: '#/components/responses/TooBusy'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/states/parse:
    post:
      operationId: parseStates
      tags: [Submit]
      summary: Read a file of states
      description: >-
        Turns a file of orbits, such as TLEs, a CCSDS message or a table, into initial states. The format is
        recognised from the content. Nothing is stored.
      parameters:
        - {$ref: '#/components/parameters/SkipInvalid'}
      requestBody:
        required: true
        content:
          text/plain:
            schema: {type: string, description: The file's text.}
            examples:
              csv:
                summary: A table of vectors
                value: |
                  name,epoch,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s
                  Explorer 19,1976-02-14T00:00:00,3538.646,-2902.799,-5483.478,5.842408,-1.772259,4.707377
          application/octet-stream:
            schema: {type: string, format: binary, description: 'The file as it was saved, in any encoding.'}
      responses:
        '200':
          description: The states, in the order of the file.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ParsedStates'}
        '400': {$ref: '#/components/responses/Malformed'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '422': {$ref: '#/components/responses/Invalid'}
        '429': {$ref: '#/components/responses/TooBusy'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/jobs:
    get:
      operationId: listJobs
      tags: [Jobs]
      summary: List your jobs, newest first
      parameters:
        - name: status
          in: query
          description: Only jobs with this status.
          schema: {$ref: '#/components/schemas/Status'}
        - name: kind
          in: query
          description: Only jobs of this kind.
          schema: {type: string, enum: [propagation, comparison, lifetime]}
        - name: batch
          in: query
          description: Only the jobs of this batch.
          schema: {type: string, format: uuid}
        - name: name
          in: query
          description: Only jobs whose name holds this text, in any letter case.
          schema: {type: string, maxLength: 256}
        - name: limit
          in: query
          description: The most jobs on a page; 50 by default. A page of very large requests holds fewer.
          schema: {type: integer, minimum: 1, maximum: 1000}
        - name: cursor
          in: query
          description: The `next` of the page before.
          schema: {type: string}
      responses:
        '200':
          description: A page of jobs.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/JobPage'}
        '422': {$ref: '#/components/responses/Invalid'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/jobs/{id}:
    get:
      operationId: getJob
      tags: [Jobs]
      summary: Get a job
      parameters:
        - {$ref: '#/components/parameters/JobId'}
        - {$ref: '#/components/parameters/Wait'}
      responses:
        '200':
          description: The job.
          headers:
            Retry-After: {$ref: '#/components/headers/Retry-After'}
            ETag: {description: Present once the job has ended. Send it as If-None-Match., schema: {type: string}}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Job'}
        '304': {description: 'The job has ended, and If-None-Match names its ETag.'}
        '404': {$ref: '#/components/responses/NotFound'}
        '422': {$ref: '#/components/responses/Invalid'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteJob
      tags: [Jobs]
      summary: Delete a job and its results
      description: >-
        A job that has not ended is stopped first.
      parameters:
        - {$ref: '#/components/parameters/JobId'}
      responses:
        '204': {description: The job is gone.}
        '404': {$ref: '#/components/responses/NotFound'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/jobs/{id}/cancel:
    post:
      operationId: cancelJob
      tags: [Jobs]
      summary: Cancel a job
      description: >-
        A job that has already ended stays as it is.
      parameters:
        - {$ref: '#/components/parameters/JobId'}
      responses:
        '200':
          description: The job.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Job'}
        '404': {$ref: '#/components/responses/NotFound'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/batches/{id}:
    get:
      operationId: getBatch
      tags: [Batches]
      summary: Get a batch's progress
      parameters:
        - {$ref: '#/components/parameters/BatchId'}
        - {$ref: '#/components/parameters/Wait'}
      responses:
        '200':
          description: The batch.
          headers:
            Retry-After: {$ref: '#/components/headers/Retry-After'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Batch'}
        '404': {$ref: '#/components/responses/NotFound'}
        '422': {$ref: '#/components/responses/Invalid'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteBatch
      tags: [Batches]
      summary: Delete a batch and all its jobs
      parameters:
        - {$ref: '#/components/parameters/BatchId'}
      responses:
        '204': {description: The batch is gone.}
        '404': {$ref: '#/components/responses/NotFound'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/batches/{id}/cancel:
    post:
      operationId: cancelBatch
      tags: [Batches]
      summary: Cancel a batch's unfinished jobs
      parameters:
        - {$ref: '#/components/parameters/BatchId'}
      responses:
        '200':
          description: The batch.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Batch'}
        '404': {$ref: '#/components/responses/NotFound'}
        '503': {$ref: '#/components/responses/Unavailable'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/methods:
    get:
      operationId: listMethods
      tags: [Catalogue]
      summary: List the methods, with their options and papers
      responses:
        '200':
          description: The methods.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/MethodList'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/data:
    get:
      operationId: listData
      tags: [Catalogue]
      summary: List the physical data files and their spans
      responses:
        '200':
          description: The files that this node has loaded.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/DataList'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/examples:
    get:
      operationId: listExamples
      tags: [Catalogue]
      summary: List the example requests
      responses:
        '200':
          description: The examples, each ready to post.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ExampleList'}
        default: {$ref: '#/components/responses/Problem'}
components:
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: A key from APSIS_API_KEYS. None is needed if the service has none.
  parameters:
    JobId: {name: id, in: path, required: true, description: The job's id., schema: {type: string, format: uuid}}
    BatchId: {name: id, in: path, required: true, description: The batch's id., schema: {type: string, format: uuid}}
    Wait:
      name: wait
      in: query
      description: Hold the answer until the work ends, for at most this many seconds. An outage of the database ends the wait.
      schema: {type: number, format: double, minimum: 0, maximum: 60}
    SkipInvalid:
      name: skipInvalid
      in: query
      description: Take the good entries and list the others in `skipped`. By default one bad entry refuses the whole.
      schema: {type: boolean}
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: Repeating a submission with the same key returns the first answer's job or batch and starts nothing.
      schema: {type: string, minLength: 1, maxLength: 255}
    TableFormat:
      name: format
      in: query
      description: JSON by default. Overrides the Accept header.
      schema: {type: string, enum: [json, csv]}
  headers:
    Location: {description: The path of what was accepted., schema: {type: string}}
    Retry-After: {description: Seconds to wait before asking again. Absent once the work has ended., schema: {type: integer}}
  responses:
    Malformed:
      description: The body or the query cannot be read.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    NotFound:
      description: It does not exist, or belongs to another owner.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    NotAcceptable:
      description: The Accept header names no format that the route has.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    NoResult:
      description: The job has not succeeded.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    TooLarge:
      description: A limit on size is passed.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Invalid:
      description: The request has no meaning. `errors` names every bad field.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    TooBusy:
      description: Too much is under way (too-busy), or the owner's stored results are past their limit (storage-full).
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Unavailable:
      description: The database is away, read-only or full. Try again after Retry-After.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Problem:
      description: Any other refusal, such as 401 without a valid key, or 403 for a foreign host or origin.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
