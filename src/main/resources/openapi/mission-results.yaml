# What missions add to results: events, manoeuvres, covariance, statistics and lifetimes.
components:
  schemas:
    Events:
      type: object
      description: What happened along an orbit, or along those of a batch.
      required: [events]
      properties:
        center: {type: string, description: 'The centre of the states. A batch names it in each event.'}
        frame: {type: string, description: 'Their frame.'}
        timeScale: {type: string, description: 'The time scale of the epochs.'}
        units: {type: string, description: 'km (and km/s), m (m/s) or au (au/day).'}
        events: {type: array, description: 'In the order of the run.', items: {$ref: '#/components/schemas/Event'}}
    Event:
      type: object
      description: One event, found on the method's continuous solution.
      required: [type, epoch, seconds, position, velocity]
      properties:
        job: {type: string, format: uuid, description: 'In a batch, the id of the job.'}
        jobName: {type: [string, 'null'], description: 'In a batch, the name of the job.'}
        type: {type: string, description: 'Such as periapsis, ascending-node, umbra-entry or rise. It follows physical time in a backward run too.'}
        name: {type: [string, 'null'], description: 'The name of its entry in the request.'}
        epoch: {type: string, description: 'In the job''s time scale, with nine decimals and no Z.'}
        seconds: {type: number, format: double, description: 'Seconds from the initial state''s epoch.'}
        uncertaintyS: {type: [number, 'null'], format: double, description: 'The numerical uncertainty of the time, from the checking run, in seconds. Null without one.'}
        position: {type: array, items: {type: number, format: double}, minItems: 3, maxItems: 3, description: 'In the frame and the units of the table.'}
        velocity: {type: array, items: {type: number, format: double}, minItems: 3, maxItems: 3, description: 'In the frame and the units of the table.'}
        elevationDeg: {type: number, format: double, description: 'For a pass, the elevation in degrees.'}
        azimuthDeg: {type: number, format: double, description: 'For a pass, the azimuth from north through east, in degrees.'}
        rangeKm: {type: number, format: double, description: 'For a pass, the distance from the station, in km.'}
        body: {type: string, description: 'For an approach, the body that is approached.'}
        distanceKm: {type: number, format: double, description: 'For an approach, the distance from the body''s centre, in km.'}
        relativeSpeedKmS: {type: number, format: double, description: 'For an approach, the speed relative to the body, in km/s.'}
        timeScale: {type: string, description: 'In a batch, the time scale of the epoch.'}
        center: {type: string, description: 'In a batch, the centre of the state.'}
        frame: {type: string, description: 'In a batch, its frame.'}
        units: {type: string, description: 'In a batch, its units.'}
    PerformedManeuver:
      type: object
      description: A manoeuvre that took place.
      required: [index, epoch, seconds, duration, deltaVMS]
      properties:
        index: {type: integer, description: 'Its place in the request''s list, from 0.'}
        epoch: {type: string, description: 'The instant of an impulse or the start of a burn, in the job''s time scale.'}
        seconds: {type: number, format: double, description: 'Seconds from the initial state''s epoch.'}
        duration: {type: number, format: double, description: 'The seconds of the burn that were flown, and 0 for an impulse.'}
        deltaVMS: {type: number, format: double, description: 'Its size, in m/s.'}
        massKg: {type: [number, 'null'], format: double, description: 'The mass after it, in kg. Null if the request gave no mass.'}
    CovarianceMatrix:
      type: object
      description: The covariance of a position and a velocity, in the units of its state.
      required: [frame, matrix]
      properties:
        frame: {type: string, description: 'The frame of the matrix.'}
        matrix: {type: array, items: {type: array, items: {type: number, format: double}}, description: 'Six rows of six numbers, in the order x, y, z, vx, vy, vz.'}
    CovarianceTable:
      type: object
      description: The covariance along an orbit.
      required: [frame, units, rows]
      properties:
        center: {type: string, description: 'The centre of the orbit.'}
        frame: {type: string, description: 'The frame of the matrices, or RTN.'}
        timeScale: {type: string, description: 'The time scale of the epochs.'}
        units: {type: string, description: 'km (and km/s), m (m/s) or au (au/day).'}
        rows: {type: array, description: 'At the ephemeris''s times, in the order of travel.', items: {$ref: '#/components/schemas/CovarianceRow'}}
    CovarianceRow:
      type: object
      description: The covariance at one time.
      required: [epoch, seconds, matrix, sigmaRadialM, sigmaAlongTrackM, sigmaCrossTrackM]
      properties:
        epoch: {type: string, description: 'In the job''s time scale, with nine decimals and no Z.'}
        seconds: {type: number, format: double, description: 'Seconds from the initial state''s epoch.'}
        matrix: {type: array, items: {type: array, items: {type: number, format: double}}, description: 'Six rows of six numbers, in the frame and the units of the table.'}
        sigmaRadialM: {type: number, format: double, description: 'The position''s standard deviation away from the centre, in metres.'}
        sigmaAlongTrackM: {type: number, format: double, description: 'The same ahead in the plane of the orbit, in metres.'}
        sigmaCrossTrackM: {type: number, format: double, description: 'The same along the angular momentum, in metres.'}
    Statistics:
      type: object
      description: How a batch's jobs ended, and the spread of the final states that reached the end of their span.
      required: [count, total, succeeded, terminations, impacts, warnings]
      properties:
        count: {type: integer, description: 'The final states that reached the end, over which mean and covariance are taken.'}
        total: {type: integer, description: 'The jobs that were submitted.'}
        succeeded: {type: integer, description: 'The jobs that have succeeded, however they ended.'}
        terminations: {type: object, additionalProperties: {type: integer, format: int64}, description: 'The count of succeeded jobs for each termination that occurred.'}
        impacts: {type: object, additionalProperties: {type: integer, format: int64}, description: 'The count of impacts on each body that was hit.'}
        impactProbability: {type: [number, 'null'], format: double, description: 'The share of the succeeded jobs that ended in an impact. Null while there are none.'}
        reentryProbability: {type: [number, 'null'], format: double, description: 'The share that ended at the stop altitude.'}
        mean:
          description: Null if no state reached the end, or if the states differ in centre, frame or units.
          oneOf:
            - {$ref: '#/components/schemas/MeanState'}
            - {type: 'null'}
        covariance:
          description: The unbiased sample covariance. Null without a mean, or with only one state.
          oneOf:
            - {$ref: '#/components/schemas/CovarianceMatrix'}
            - {type: 'null'}
        warnings: {type: array, description: 'statistics-partial or states-differ.', items: {$ref: '#/components/schemas/Warning'}}
    MeanState:
      type: object
      description: The mean of final states.
      required: [center, frame, units, position, velocity]
      properties:
        epoch: {type: string, description: 'Their epoch, if they share one.'}
        timeScale: {type: string, description: 'Its time scale.'}
        center: {type: string, description: 'Their centre.'}
        frame: {type: string, description: 'Their frame.'}
        units: {type: string, description: 'km (and km/s), m (m/s) or au (au/day).'}
        position: {type: array, items: {type: number, format: double}, minItems: 3, maxItems: 3, description: 'In those units.'}
        velocity: {type: array, items: {type: number, format: double}, minItems: 3, maxItems: 3, description: 'In those units.'}
    Reentry:
      type: object
      description: When an orbit first reaches the stop altitude.
      required: [epoch, days]
      properties:
        epoch: {type: string, description: 'In the job''s time scale, with nine decimals and no Z.'}
        days: {type: number, format: double, description: 'Days from the initial state''s epoch.'}
        uncertaintyDays: {type: number, format: double, description: 'The numerical uncertainty, from the checking run. It says nothing of the weather or of the object.'}
    Decay:
      type: object
      description: How an orbit shrinks.
      required: [timeScale, rows]
      properties:
        timeScale: {type: string, description: 'The time scale of the epochs.'}
        rows: {type: array, description: 'From the epoch to the re-entry or the horizon.', items: {$ref: '#/components/schemas/DecayRow'}}
    DecayRow:
      type: object
      description: The mean orbit at one time.
      required: [epoch, seconds, days, periapsisAltitudeKm, apoapsisAltitudeKm]
      properties:
        scenario: {type: string, description: 'mean, high or low.'}
        epoch: {type: string, description: 'In the job''s time scale, with nine decimals and no Z.'}
        seconds: {type: number, format: double, description: 'Seconds from the initial state''s epoch.'}
        days: {type: number, format: double, description: 'The same in days.'}
        periapsisAltitudeKm: {type: number, format: double, description: 'Above the Earth''s equatorial radius, in km.'}
        apoapsisAltitudeKm: {type: number, format: double, description: 'Above the Earth''s equatorial radius, in km.'}
