# What succeeded jobs serve.
components:
  schemas:
    Ephemeris:
      type: object
      description: States along an orbit.
      required: [center, frame, timeScale, units, states]
      properties:
        center: {type: string, description: 'earth, sun, ssb, moon or a planet.'}
        frame: {type: string, description: The frame of the vectors or elements.}
        timeScale: {type: string, description: The time scale of the epochs.}
        units: {type: string, description: 'km (and km/s), m (m/s) or au (au/day).'}
        states: {type: array, description: In the order of travel., items: {$ref: '#/components/schemas/EphemerisState'}}
    EphemerisState:
      type: object
      description: One row, with the fields of the representation that was asked for.
      required: [epoch, seconds]
      properties:
        epoch: {type: string, description: 'In the time scale, with nine decimals and no Z. Second 60 occurs.'}
        seconds: {type: number, format: double, description: 'Seconds from the initial epoch: TT about the Earth, TDB about the Sun.'}
        position: {type: array, items: {type: number, format: double}, minItems: 3, maxItems: 3, description: 'In km, m or au as units says.'}
        velocity: {type: array, items: {type: number, format: double}, minItems: 3, maxItems: 3, description: 'In km/s, m/s or au/day.'}
        elements: {$ref: '#/components/schemas/OsculatingElements'}
        latitudeDeg: {type: number, format: double, description: 'Geodetic latitude on WGS84, in degrees.'}
        longitudeDeg: {type: number, format: double, description: 'East longitude, in degrees.'}
        altitudeKm: {type: number, format: double, description: 'Above the WGS84 ellipsoid, in km.'}
        azimuthDeg: {type: number, format: double, description: 'From north through east, in degrees.'}
        elevationDeg: {type: number, format: double, description: 'Above the station''s horizon, without refraction, in degrees.'}
        rangeKm: {type: number, format: double, description: 'From the station or the geocentre, in km.'}
        rangeRateKmS: {type: number, format: double, description: 'The rate of the range, in km/s.'}
        raDeg: {type: number, format: double, description: 'Astrometric right ascension on ICRF axes, in degrees.'}
        decDeg: {type: number, format: double, description: 'Astrometric declination, in degrees.'}
    OsculatingElements:
      type: object
      description: Elements under the job's central mu. The angles are defined for circular and equatorial orbits too.
      properties:
        semiMajorAxis: {type: [number, 'null'], format: double, description: 'In the units of length. Negative for a hyperbola, null for a parabola.'}
        periapsisDistance: {type: number, format: double, description: 'From the centre, in the units of length.'}
        eccentricity: {type: number, format: double, description: '0 for a circle, 1 for a parabola.'}
        inclinationDeg: {type: number, format: double, description: 'Inclination, in degrees.'}
        raanDeg: {type: number, format: double, description: 'Right ascension or longitude of the ascending node, in degrees.'}
        argPeriapsisDeg: {type: number, format: double, description: 'Argument of periapsis, in degrees.'}
        trueAnomalyDeg: {type: number, format: double, description: 'True anomaly, in degrees.'}
        meanAnomalyDeg: {type: [number, 'null'], format: double, description: 'Mean anomaly, in degrees.'}
    FinalStates:
      type: object
      description: How each job of a batch has ended.
      required: [jobs]
      properties:
        jobs: {type: array, description: In the order given., items: {$ref: '#/components/schemas/FinalStateRow'}}
    FinalStateRow:
      type: object
      description: One job of a batch.
      required: [id, status]
      properties:
        id: {type: string, format: uuid, description: The job's id.}
        name: {type: [string, 'null'], description: Its name.}
        status: {$ref: '#/components/schemas/Status'}
        termination: {type: [string, 'null'], description: 'end, altitude, impact or event.'}
        finalState:
          description: Null unless the job has succeeded.
          oneOf:
            - {$ref: '#/components/schemas/FinalState'}
            - {type: 'null'}
        accuracy:
          description: Null unless the job has succeeded.
          oneOf:
            - {$ref: '#/components/schemas/Accuracy'}
            - {type: 'null'}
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
        error:
          description: Null unless the job has failed.
          oneOf:
            - {$ref: '#/components/schemas/Problem'}
            - {type: 'null'}
    Report:
      type: object
      description: How each run of a comparison differs from the reference, and what it cost.
      required: [reference, runs]
      properties:
        reference: {$ref: '#/components/schemas/ReportReference'}
        runs: {type: array, description: In the order given., items: {$ref: '#/components/schemas/ReportRun'}}
        warnings: {type: array, description: What limits the comparison as a whole., items: {$ref: '#/components/schemas/Warning'}}
    ReportReference:
      type: object
      description: What the runs were measured against.
      required: [description]
      properties:
        description: {type: string, description: The reference in words.}
        uncertaintyM: {type: [number, 'null'], format: double, description: 'Its own error in metres, where that is known.'}
    ReportRun:
      type: object
      description: One run. The figures are there only if its status is ok.
      required: [label, method, status]
      properties:
        label: {type: string, description: The value of run that downloads its ephemeris.}
        method: {type: string, description: The method that ran.}
        accuracyM: {type: number, format: double, description: 'The accuracy asked of it, in metres.'}
        status: {type: string, description: 'ok, not-applicable or failed.'}
        reason: {type: [string, 'null'], description: Why the status is not ok.}
        maxErrorM: {type: [number, 'null'], format: double, description: 'The largest position error, in metres.'}
        rmsErrorM: {type: [number, 'null'], format: double, description: 'The root mean square position error, in metres.'}
        finalErrorM: {type: [number, 'null'], format: double, description: 'The position error at the end, in metres.'}
        finalVelocityErrorMS: {type: [number, 'null'], format: double, description: 'The velocity error at the end, in m/s.'}
        maxRadialM: {type: [number, 'null'], format: double, description: 'The largest radial error, in metres.'}
        maxAlongTrackM: {type: [number, 'null'], format: double, description: 'The largest along-track error, in metres.'}
        maxCrossTrackM: {type: [number, 'null'], format: double, description: 'The largest cross-track error, in metres.'}
        maxSemiMajorAxisM: {type: [number, 'null'], format: double, description: 'The largest difference in semi-major axis, in metres.'}
        maxEccentricity: {type: [number, 'null'], format: double, description: The largest difference in eccentricity.}
        maxInclinationDeg: {type: [number, 'null'], format: double, description: 'The largest difference in inclination, in degrees.'}
        belowReferenceUncertainty: {type: [boolean, 'null'], description: Whether the error is too small for the reference to resolve.}
        termination: {type: [string, 'null'], description: 'end, altitude, impact or event.'}
        samples: {type: [integer, 'null'], format: int64, description: Rows in its ephemeris.}
        evaluations: {type: [integer, 'null'], format: int64, description: Evaluations of the force model in this one run.}
        steps: {type: [integer, 'null'], format: int64, description: Its steps or segments.}
        engineMs: {type: [number, 'null'], format: double, description: 'Its time in the engine, in milliseconds.'}
        diagnostics: {type: [object, 'null'], additionalProperties: true, description: The method's own figures.}
        warnings: {type: [array, 'null'], description: What limits this run., items: {$ref: '#/components/schemas/Warning'}}
        history: {type: [array, 'null'], description: The error at up to 1000 times., items: {$ref: '#/components/schemas/ErrorPoint'}}
    ErrorPoint:
      type: object
      description: The position error at one time, and its signed parts along the reference's own directions.
      required: [seconds, errorM, radialM, alongTrackM, crossTrackM]
      properties:
        seconds: {type: number, format: double, description: 'Seconds from the initial epoch: TT about the Earth, TDB about the Sun.'}
        errorM: {type: number, format: double, description: 'The distance from the reference, in metres.'}
        radialM: {type: number, format: double, description: 'Away from the centre, in metres.'}
        alongTrackM: {type: number, format: double, description: 'Ahead in the plane of the orbit, in metres.'}
        crossTrackM: {type: number, format: double, description: 'Along the angular momentum, in metres.'}
    Series:
      type: object
      description: A first-order theory. docs/methods/chebyshev.md gives the formula that evaluates it.
      required: [epoch, timeScale, center, frame, units, muKm3S2, planets]
      properties:
        epoch: {type: string, description: 'The job''s initial epoch, from which seconds are counted.'}
        timeScale: {type: string, description: The time scale of the epoch.}
        center: {type: string, description: sun.}
        frame: {type: string, description: 'ICRF, whatever the job''s output frame.'}
        units: {type: string, description: 'km and km/s, whatever the job''s output units.'}
        muKm3S2: {type: number, format: double, description: 'The Sun''s gravitational parameter, in km³/s².'}
        perihelionSeconds: {type: number, format: double, description: 'When revolution 0 begins, in seconds from the epoch.'}
        positionKm: {type: array, items: {type: number, format: double}, description: 'The reference ellipse''s position at perihelion, in km.'}
        velocityKmS: {type: array, items: {type: number, format: double}, description: 'Its velocity there, in km/s.'}
        periodS: {type: number, format: double, description: 'Its period, in seconds.'}
        constants: {type: array, items: {type: number, format: double}, description: 'The six constants of revolution 0: three in km, three in km/s.'}
        planets: {type: array, description: What each planet adds to the constants., items: {$ref: '#/components/schemas/SeriesPlanet'}}
    SeriesPlanet:
      type: object
      description: One planet's double series.
      required: [body, coefficients]
      properties:
        body: {type: string, description: Its name in requests.}
        meanAnomalyRad: {type: number, format: double, description: 'Its mean anomaly when revolution 0 begins, in radians.'}
        meanMotionRadS: {type: number, format: double, description: 'Its mean motion, in rad/s.'}
        tail: {type: number, format: double, description: 'The size of the last coefficients, relative to the largest of any planet.'}
        coefficients:
          type: array
          description: >-
            In km or km/s, indexed by segment, constant, degree in the comet's anomaly and degree in the planet's. The
            innermost lists end where the rest is negligible.
          items: {type: array, items: {type: array, items: {type: array, items: {type: number, format: double}}}}
