# What callers send. Defaults are given in words, because generated clients would send them even where they do not apply.
# Optional arrays admit null for the same reason: a client would otherwise send them empty.
# A few numbers were first published with wider bounds than the reader ever took. A published bound is never narrowed, so
# their true ones stand in x-minimum and x-maximum, and in words.
components:
  schemas:
    PropagationRequest:
      type: object
      description: One orbit to follow. Give duration, endEpoch or output.epochs.
      required: [initialState]
      additionalProperties: false
      properties:
        name: {type: string, description: 'A label of your own, of 256 characters at most.'}
        initialState: {$ref: '#/components/schemas/InitialState'}
        startEpoch: {$ref: '#/components/schemas/StartEpoch'}
        duration: {$ref: '#/components/schemas/Duration'}
        endEpoch: {type: string, description: 'The end of the span, in the forms and the time scale of the initial epoch.'}
        method: {$ref: '#/components/schemas/MethodName'}
        options: {$ref: '#/components/schemas/Options'}
        accuracyM:
          type: number
          format: double
          exclusiveMinimum: 0
          description: >-
            The numerical position error allowed anywhere in the span, in metres: by default 1 about the Earth and 1000
            about the Sun. The force model's own error is usually larger, and is not included.
        verify: {type: boolean, description: 'True by default. False makes one run, and reports no estimate of the error.'}
        forces: {$ref: '#/components/schemas/Forces'}
        stopAltitudeKm:
          type: number
          format: double
          x-minimum: -6300
          description: The height above the WGS84 ellipsoid at which the job ends, in km, from -6300. By default 0, or 100 with drag.
        events: {$ref: '#/components/schemas/EventRequests'}
        massKg: {type: number, format: double, exclusiveMinimum: 0, description: 'The mass at the state''s epoch, in kg. A burn needs it.'}
        dryMassKg: {type: number, format: double, minimum: 0, description: 'The mass below which no manoeuvre may go, in kg. 0 by default.'}
        maneuvers: {$ref: '#/components/schemas/Maneuvers'}
        output: {$ref: '#/components/schemas/Output'}
    ComparisonRequest:
      type: object
      description: One orbit to follow in several ways. Give duration, endEpoch or output.epochs.
      required: [initialState]
      additionalProperties: false
      properties:
        name: {type: string, description: 'A label of your own, of 256 characters at most.'}
        initialState: {$ref: '#/components/schemas/InitialState'}
        startEpoch: {$ref: '#/components/schemas/StartEpoch'}
        duration: {$ref: '#/components/schemas/Duration'}
        endEpoch: {type: string, description: 'The end of the span, in the forms and the time scale of the initial epoch.'}
        methods:
          type: [array, 'null']
          description: The methods or variants to run. By default all five methods.
          items:
            anyOf:
              - {$ref: '#/components/schemas/MethodName'}
              - {$ref: '#/components/schemas/Variant'}
        accuracyM:
          type: number
          format: double
          exclusiveMinimum: 0
          description: The accuracy asked of every run, in metres. By default 1 about the Earth and 1000 about the Sun.
        accuraciesM:
          type: [array, 'null']
          description: In place of accuracyM, repeats each method at each of these accuracies, in metres.
          items: {type: number, format: double, exclusiveMinimum: 0}
        reference: {$ref: '#/components/schemas/Reference'}
        forces: {$ref: '#/components/schemas/Forces'}
        stopAltitudeKm:
          type: number
          format: double
          x-minimum: -6300
          description: The height above the WGS84 ellipsoid at which a run ends, in km, from -6300. By default 0, or 100 with drag.
        events: {$ref: '#/components/schemas/EventRequests'}
        massKg: {type: number, format: double, exclusiveMinimum: 0, description: 'The mass at the state''s epoch, in kg. A burn needs it.'}
        dryMassKg: {type: number, format: double, minimum: 0, description: 'The mass below which no manoeuvre may go, in kg. 0 by default.'}
        maneuvers: {$ref: '#/components/schemas/Maneuvers'}
        output: {$ref: '#/components/schemas/Output'}
    ComparisonUpload:
      type: object
      description: An ephemeris file as the reference, and the comparison that is measured against it.
      required: [file, settings]
      properties:
        file: {type: string, format: binary, description: 'Positions and velocities in any format that /states/parse reads.'}
        settings:
          type: string
          description: >-
            A comparison request as JSON. Without initialState it starts from the file's first row, and without a span
            it ends at the last.
          examples: ['{"methods": ["auto"]}']
    LifetimeRequest:
      type: object
      description: >-
        An orbit about the Earth to follow until it comes down. forces.drag is required. Forces that name no gravity get
        EGM96's zonal terms to degree 6 and, unless they name thirdBodies, the Sun and the Moon.
      required: [initialState, forces]
      additionalProperties: false
      properties:
        name: {type: string, description: 'A label of your own, of 256 characters at most.'}
        initialState: {$ref: '#/components/schemas/InitialState'}
        forces: {$ref: '#/components/schemas/Forces'}
        stopAltitudeKm: {type: number, format: double, minimum: -6300, description: 'The height above the WGS84 ellipsoid that counts as re-entry, in km. 100 by default.'}
        horizon: {$ref: '#/components/schemas/Horizon'}
    Horizon:
      description: How far ahead to look, in seconds or as an ISO 8601 duration. P36525D by default, and ten times that at most.
      anyOf:
        - {type: number, format: double, exclusiveMinimum: 0, maximum: 31557600000}
        - {type: string}
    BatchRequest:
      type: object
      description: >-
        Jobs that are accepted all together or not at all, unless skipInvalid is set. Give requests; or request and
        samples, for a Monte Carlo batch.
      additionalProperties: false
      properties:
        kind: {type: string, enum: [propagation, lifetime], description: What every job is. A propagation by default.}
        requests:
          type: array
          description: Up to 50,000 by default. Each is a PropagationRequest, or with the kind lifetime a LifetimeRequest.
          minItems: 1
          items:
            anyOf:
              - {$ref: '#/components/schemas/PropagationRequest'}
              - {$ref: '#/components/schemas/LifetimeRequest'}
        request: {$ref: '#/components/schemas/PropagationRequest'}
        samples:
          type: integer
          minimum: 1
          description: >-
            How many states to draw from the covariance of request. Each job keeps only its first and last rows, unless
            the request gives output.step or output.epochs.
        seed:
          type: integer
          format: int64
          description: The same seed gives the same samples, bit for bit, and more samples only add to them. 0 by default.
    BatchUpload:
      type: object
      description: A file of states, and the settings that they share.
      required: [file, settings]
      properties:
        file: {type: string, format: binary, description: States in any format that /states/parse reads.}
        settings:
          type: string
          description: >-
            A request as JSON, without initialState. With "kind": "lifetime" it is a lifetime request. With
            "useFileSettings": true, the mass, forces and manoeuvres that the file gives are used where the settings
            name none.
          examples: ['{"duration": "P1D"}']
    InitialState:
      type: object
      description: The state at the start, as position and velocity, as osculating elements, or as SGP4's mean elements.
      additionalProperties: false
      properties:
        epoch:
          type: string
          description: >-
            ISO 8601 (2024-03-01T12:00:00, 2024-061, with Z or an offset for UTC only), "JD 2460310.5" or "MJD 60310".
            Required, except with mean elements, whose own epoch is the default.
        timeScale: {$ref: '#/components/schemas/TimeScale'}
        center: {$ref: '#/components/schemas/Center'}
        frame: {$ref: '#/components/schemas/Frame'}
        units: {$ref: '#/components/schemas/Units'}
        position:
          type: [array, 'null']
          description: x, y and z, in km, m or au as units says.
          items: {type: number, format: double}
          minItems: 3
          maxItems: 3
        velocity:
          type: [array, 'null']
          description: In km/s, m/s or au/day as units says.
          items: {type: number, format: double}
          minItems: 3
          maxItems: 3
        elements: {$ref: '#/components/schemas/Elements'}
        tle: {type: string, description: 'Two or three lines in one string. SGP4 gives the state, which is good to about a kilometre.'}
        meanElements: {$ref: '#/components/schemas/MeanElements'}
        covariance: {$ref: '#/components/schemas/Covariance'}
        objectName: {type: string, description: 'The OBJECT_NAME of a downloaded OEM. By default a TLE''s name, or the job''s.'}
        designator: {type: string, description: 'The OBJECT_ID of a downloaded OEM, such as 1998-067A. By default a TLE''s.'}
    MeanElements:
      type: object
      description: >-
        SGP4's mean elements with all the digits that an OMM gives. A tle beside them must be the same set, rounded.
      required: [epoch, meanMotionRevDay, eccentricity, inclinationDeg, raanDeg, argPeriapsisDeg, meanAnomalyDeg, bStar]
      additionalProperties: false
      properties:
        epoch: {type: string, description: 'The set''s own epoch, always in UTC.'}
        catalogNumber: {type: integer, minimum: 0, maximum: 999999999, description: The satellite's number in the catalogue.}
        meanMotionRevDay: {type: number, format: double, exclusiveMinimum: 0, description: 'Revolutions a day.'}
        eccentricity: {type: number, format: double, minimum: 0, exclusiveMaximum: 1, description: 'The mean eccentricity.'}
        inclinationDeg: {type: number, format: double, minimum: 0, maximum: 180, description: 'Inclination in TEME, in degrees.'}
        raanDeg: {type: number, format: double, description: 'Right ascension of the ascending node, in degrees.'}
        argPeriapsisDeg: {type: number, format: double, description: 'Argument of perigee, in degrees.'}
        meanAnomalyDeg: {type: number, format: double, description: 'Mean anomaly, in degrees.'}
        bStar: {type: number, format: double, description: 'The drag term, per Earth radius.'}
    Covariance:
      type: object
      description: >-
        The uncertainty of a position and a velocity, in the state's units. Give matrix or sigmas. A matrix must be
        symmetric and positive semi-definite.
      additionalProperties: false
      properties:
        frame:
          type: string
          description: >-
            The state's frame by default, another about the same centre, or RTN: radial, along-track and cross-track
            axes, as a rotation alone.
        matrix:
          type: [array, 'null']
          description: Six rows of six numbers, or the lower triangle's 21 numbers by rows.
          items:
            anyOf:
              - {type: array, items: {type: number, format: double}, minItems: 6, maxItems: 6}
              - {type: number, format: double}
        sigmas:
          type: [array, 'null']
          description: Independent standard deviations, three of the position and three of the velocity.
          items: {type: number, format: double, minimum: 0}
          minItems: 6
          maxItems: 6
    Elements:
      type: object
      description: >-
        Osculating elements under the job's central mu. Give one of semiMajorAxis and periapsisDistance, and one of
        trueAnomalyDeg, meanAnomalyDeg and periapsisTime. Refused in ITRF.
      required: [eccentricity, inclinationDeg, raanDeg, argPeriapsisDeg]
      additionalProperties: false
      properties:
        semiMajorAxis: {type: number, format: double, description: In the state's units of length. Negative for a hyperbola.}
        periapsisDistance: {type: number, format: double, exclusiveMinimum: 0, description: 'From the centre, in the same units.'}
        eccentricity: {type: number, format: double, minimum: 0, description: '0 for a circle, 1 for a parabola.'}
        inclinationDeg: {type: number, format: double, minimum: 0, maximum: 180, description: 'Inclination to the frame''s xy plane, in degrees.'}
        raanDeg: {type: number, format: double, description: 'Right ascension or longitude of the ascending node, in degrees.'}
        argPeriapsisDeg: {type: number, format: double, description: 'Argument of periapsis, in degrees.'}
        trueAnomalyDeg: {type: number, format: double, description: 'True anomaly at the epoch, in degrees.'}
        meanAnomalyDeg: {type: number, format: double, description: 'Mean anomaly at the epoch, in degrees.'}
        periapsisTime: {type: string, description: The epoch of a passage through periapsis.}
    StartEpoch:
      type: string
      description: >-
        The first row, before or after the state's epoch, which is the default; or now, which the stored request shows
        as an epoch. duration counts from it.
    Duration:
      description: >-
        Seconds, or an ISO 8601 duration in days and less, such as P30D or -PT90M. Negative goes backward. They are SI
        seconds about the Earth, and TDB seconds about the Sun.
      anyOf:
        - {type: number, format: double}
        - {type: string}
    TimeScale:
      type: string
      description: The time scale of every epoch in the request and its results. UTC by default.
      enum: [UTC, TAI, TT, TDB, GPS]
    Center:
      type: string
      description: The origin. The Earth by default. An orbit given about ssb, the solar system's barycentre, is followed about the Sun.
      enum: [earth, sun, ssb]
    Frame:
      type: string
      description: About the Earth GCRF (the default), EME2000 or J2000, TEME, TOD, MOD or ITRF. About the Sun or the barycentre ICRF (the default) or ECLIPJ2000.
      enum: [GCRF, EME2000, J2000, TEME, ITRF, ICRF, ECLIPJ2000, TOD, MOD]
    Units:
      type: string
      description: km and km/s (the default), m and m/s, or au and au/day.
      enum: [km, m, au]
    MethodName:
      type: string
      description: >-
        How the orbit is followed. By default auto, which chooses and says why. GET /methods describes each. sgp4 needs
        mean elements, takes no forces, accuracyM or maneuvers, and is never chosen by auto.
      enum: [auto, ks, cylindrical, multirevolution, chebyshev, cowell, sgp4]
    Options:
      type: object
      description: >-
        The method's own settings; none with auto. Those that fix the step or the order are obeyed, and the error is
        still estimated.
      additionalProperties: false
      properties:
        integrator:
          type: string
          description: For cowell, ks, cylindrical and multirevolution. By default the method picks its own.
          enum: [dop853, rk4, multistep]
        stepS: {type: number, format: double, exclusiveMinimum: 0, x-minimum: 0.000001, x-maximum: 1000000000000, description: 'A fixed step in seconds, from 1e-6 to 1e12, for cowell, cylindrical and multirevolution.'}
        steps: {type: integer, minimum: 1, x-maximum: 1000000000, description: 'A fixed number of steps over the span, 1e9 at most, for cowell and cylindrical.'}
        stepDeg: {type: number, format: double, exclusiveMinimum: 0, x-minimum: 0.0001, x-maximum: 90, description: 'A fixed step in degrees of eccentric anomaly, from 0.0001 to 90, for ks.'}
        axis: {type: string, enum: [orbit-normal, z], description: 'The axis of the cylinder, for cylindrical.'}
        stride: {type: integer, minimum: 1, x-maximum: 10000, description: 'Revolutions in a long step, 10,000 at most, for multirevolution in the paper''s mode.'}
        order: {type: integer, minimum: 0, x-maximum: 16, description: 'The order of the long steps, from 0 to 16, for the same.'}
        corrector: {type: boolean, description: 'Whether each long step is corrected, for the same.'}
        solution: {type: string, enum: [converged, first-order], description: 'For chebyshev: iterate to convergence, or build the first-order double series.'}
        start: {type: string, enum: [conic, first-order], description: 'For chebyshev: the first guess of the iteration.'}
        degree: {type: integer, minimum: 1, x-minimum: 6, x-maximum: 64, description: 'For chebyshev: the degree of each series, from 6 to 64.'}
    Variant:
      type: object
      description: A method with options, as one run of a comparison.
      required: [method]
      additionalProperties: false
      properties:
        label: {type: string, description: 'The name of the run in the report, unique in the comparison.'}
        method: {$ref: '#/components/schemas/MethodName'}
        options: {$ref: '#/components/schemas/Options'}
    Reference:
      type: object
      description: >-
        What the runs are measured against: another job, or an ephemeris from another tool as a file or in the shape
        that Apsis itself serves. If none is given, the tightest independent run.
      additionalProperties: false
      properties:
        job: {type: string, format: uuid, description: A propagation of yours that has succeeded.}
        file:
          type: string
          description: >-
            The text of an ephemeris file, up to 100,000 characters; upload a longer one. The stored request holds its
            rows as states. A center, frame, timeScale or units beside it overrides the file's.
        object: {type: string, description: 'The name or designator of the object to take, if the file holds several.'}
        description: {type: string, description: 'Where the states come from, for the report.'}
        uncertaintyM: {type: number, format: double, minimum: 0, description: 'The states'' own error in metres, if it is known.'}
        center: {$ref: '#/components/schemas/Center'}
        frame: {$ref: '#/components/schemas/Frame'}
        timeScale: {$ref: '#/components/schemas/TimeScale'}
        units: {$ref: '#/components/schemas/Units'}
        states:
          type: [array, 'null']
          description: The runs are compared at these very times.
          items: {$ref: '#/components/schemas/ReferenceState'}
    ReferenceState:
      type: object
      description: One state of a given reference, with its epoch or its seconds.
      required: [position, velocity]
      additionalProperties: false
      properties:
        epoch: {type: string, description: In the reference's time scale.}
        seconds: {type: number, format: double, description: Seconds from the initial epoch.}
        position: {type: array, items: {type: number, format: double}, minItems: 3, maxItems: 3, description: 'In km, m or au as units says.'}
        velocity: {type: array, items: {type: number, format: double}, minItems: 3, maxItems: 3, description: 'In km/s, m/s or au/day.'}
    Forces:
      type: object
      description: >-
        If given, the central body acts, and besides only what is named. If not: EGM96 8x8, the Sun and the Moon; or
        about the Sun, the planets, the Moon and relativity.
      additionalProperties: false
      properties:
        gravity: {$ref: '#/components/schemas/Gravity'}
        thirdBodies:
          type: [array, 'null']
          description: Point masses from the JPL ephemeris. None may be counted twice.
          items:
            type: string
            enum: [sun, moon, earth, earth-moon, mercury, venus, mars, jupiter, saturn, uranus, neptune, pluto]
        drag: {$ref: '#/components/schemas/Drag'}
        srp: {$ref: '#/components/schemas/RadiationPressure'}
        relativity: {type: boolean, description: The central body's Schwarzschild term. False by default.}
        outgassing: {$ref: '#/components/schemas/Outgassing'}
        solidTides: {type: boolean, description: 'The solid Earth tides and the pole tide of IERS 2010, chapter 6. False by default.'}
    Gravity:
      type: object
      description: The central body's field.
      additionalProperties: false
      properties:
        model: {type: string, description: 'point-mass (the default), zonal, egm96, or another model that GET /data lists.'}
        muKm3S2: {type: number, format: double, exclusiveMinimum: 0, description: 'The gravitational parameter in km³/s², for point-mass and zonal.'}
        radiusKm: {type: number, format: double, exclusiveMinimum: 0, description: 'The reference radius in km, for zonal.'}
        j:
          type: [array, 'null']
          description: The unnormalised coefficients J2, J3 and so on, for zonal.
          items: {type: number, format: double}
        degree: {type: integer, minimum: 0, description: 'The highest degree, for a harmonic model. The bundled EGM96 goes to 36.'}
        order: {type: integer, minimum: 0, description: 'The highest order, at most the degree.'}
    Drag:
      type: object
      description: Drag on a sphere, in an atmosphere that turns with the Earth. Give areaToMassM2Kg or fromTle.
      additionalProperties: false
      properties:
        model: {type: string, enum: [nrlmsise00, exponential], description: The atmosphere. NRLMSISE-00 by default.}
        cd: {type: number, format: double, minimum: 0, description: The drag coefficient. 2.2 by default.}
        areaToMassM2Kg: {type: number, format: double, minimum: 0, description: 'Cross-section over mass, in m²/kg.'}
        fromTle: {type: boolean, description: 'In place of cd and areaToMassM2Kg, takes Cd A/m = 12.741621 B* m²/kg from the mean elements. This is rough.'}
        spaceWeather: {$ref: '#/components/schemas/SpaceWeather'}
        densityKgM3: {type: number, format: double, minimum: 0, description: 'For exponential: the density at altitudeKm, in kg/m³.'}
        altitudeKm: {type: number, format: double, description: 'For exponential: the reference altitude, in km.'}
        scaleHeightKm: {type: number, format: double, exclusiveMinimum: 0, description: 'For exponential: the scale height, in km.'}
    SpaceWeather:
      type: object
      description: Constant solar and geomagnetic activity for NRLMSISE-00, in place of the data files.
      additionalProperties: false
      properties:
        f107: {type: number, format: double, x-minimum: 40, x-maximum: 450, description: 'The 10.7 cm solar flux, from 40 to 450 solar flux units.'}
        ap: {type: number, format: double, minimum: 0, x-maximum: 400, description: 'The daily planetary Ap index, from 0 to 400.'}
    RadiationPressure:
      type: object
      description: Solar radiation pressure on a sphere.
      required: [areaToMassM2Kg]
      additionalProperties: false
      properties:
        cr: {type: number, format: double, minimum: 0, description: 'The reflection coefficient: 1 absorbs all light.'}
        areaToMassM2Kg: {type: number, format: double, minimum: 0, description: 'Cross-section over mass, in m²/kg.'}
        shadow: {type: string, enum: [conical, line-of-sight, none], description: The Earth's shadow. Conical by default.}
    Outgassing:
      type: object
      description: A comet's non-gravitational acceleration in Marsden's model, about the Sun only.
      additionalProperties: false
      properties:
        a1: {type: number, format: double, description: 'Radial, in au/day² at 1 au.'}
        a2: {type: number, format: double, description: 'Transverse, in au/day² at 1 au.'}
        a3: {type: number, format: double, description: 'Normal, in au/day² at 1 au.'}
        law: {$ref: '#/components/schemas/OutgassingLaw'}
    OutgassingLaw:
      type: object
      description: >-
        g(r) = alpha (r/r0)^-m (1 + (r/r0)^n)^-k. Each constant is water ice's by default. An asteroid's Yarkovsky drift
        has alpha 1, r0Au 1, m 2 and k 0.
      additionalProperties: false
      properties:
        alpha: {type: number, format: double, exclusiveMinimum: 0, description: 'The scale. 0.1112620426 by default.'}
        r0Au: {type: number, format: double, exclusiveMinimum: 0, description: 'The distance r0, in au. 2.808 by default.'}
        m: {type: number, format: double, minimum: -50, maximum: 50, description: '2.15 by default.'}
        n: {type: number, format: double, minimum: -50, maximum: 50, description: '5.093 by default.'}
        k: {type: number, format: double, minimum: -50, maximum: 50, description: '4.6142 by default.'}
    EventRequests:
      type: [array, 'null']
      description: What to look for along the orbit. Up to 64 entries by default.
      items: {$ref: '#/components/schemas/EventRequest'}
    EventRequest:
      type: object
      description: One type of event to find. The types altitude, eclipse and pass apply about the Earth only.
      required: [type]
      additionalProperties: false
      properties:
        type:
          type: string
          description: What to find. A node is a crossing of the xy plane of the output's frame.
          enum: [apsis, node, altitude, eclipse, pass, approach]
        name: {type: string, description: 'A label of your own, which each event of this entry carries.'}
        stop:
          type: string
          description: One of the kinds that this type reports, at which the run ends.
          enum: [periapsis, apoapsis, ascending-node, descending-node, altitude-up, altitude-down, penumbra-entry,
            umbra-entry, umbra-exit, penumbra-exit, rise, culmination, set, approach]
        count: {type: integer, minimum: 1, maximum: 2147483647, description: 'With stop: the occurrence at which the run ends. 1 by default.'}
        altitudeKm: {type: number, format: double, minimum: -6300, description: 'Required for altitude: the height above the WGS84 ellipsoid, in km.'}
        station: {$ref: '#/components/schemas/Station'}
        minElevationDeg: {type: number, format: double, minimum: -90, maximum: 90, description: 'For pass: the geometric elevation of rise and set, in degrees. 0 by default.'}
        body:
          type: string
          description: Required for approach.
          enum: [sun, moon, earth, earth-moon, mercury, venus, mars, jupiter, saturn, uranus, neptune, pluto]
        withinKm: {type: number, format: double, exclusiveMinimum: 0, description: 'For approach: only least distances from the body''s centre under this are reported. Without it, all are.'}
    Station:
      type: object
      description: A place on the WGS84 ellipsoid. Required for a pass.
      required: [latitudeDeg, longitudeDeg]
      additionalProperties: false
      properties:
        latitudeDeg: {type: number, format: double, minimum: -90, maximum: 90, description: 'Geodetic latitude, in degrees north.'}
        longitudeDeg: {type: number, format: double, minimum: -360, maximum: 360, description: 'Longitude, in degrees east.'}
        heightM: {type: number, format: double, minimum: -12000, maximum: 100000, description: 'Height above the ellipsoid, in metres. 0 by default.'}
    Maneuvers:
      type: [array, 'null']
      description: Impulses and burns in order of time, with no overlap. Up to 10,000 by default.
      items: {$ref: '#/components/schemas/Maneuver'}
    Maneuver:
      type: object
      description: >-
        Give one of seconds, epoch and at. An impulse has deltaVMS; a burn has thrustN, duration and ispS, and its time
        is that of its start.
      required: [frame]
      additionalProperties: false
      properties:
        seconds: {type: number, format: double, description: 'From the state''s epoch.'}
        epoch: {type: string, description: In the forms and the time scale of the initial epoch.}
        at:
          type: string
          description: The next such event after the manoeuvre before, or after the epoch. Refused in a backward run.
          enum: [periapsis, apoapsis, ascending-node, descending-node]
        count: {type: integer, minimum: 1, maximum: 2147483647, description: 'With at: which occurrence. 1 by default.'}
        frame:
          type: string
          description: >-
            RTN is r, (r x v) x r and r x v; VNB is v, r x v and v x (r x v). Both turn with the orbit during a burn. A
            frame of date is held as it is at the manoeuvre's start, and cannot go with at.
          enum: [RTN, VNB, GCRF, EME2000, J2000, TEME, TOD, MOD, ICRF, ECLIPJ2000]
        deltaVMS:
          type: [array, 'null']
          description: An impulse, in m/s.
          items: {type: number, format: double}
          minItems: 3
          maxItems: 3
        thrustN:
          type: [array, 'null']
          description: A burn's thrust, in newtons.
          items: {type: number, format: double}
          minItems: 3
          maxItems: 3
        duration: {$ref: '#/components/schemas/BurnDuration'}
        ispS: {type: number, format: double, exclusiveMinimum: 0, description: 'The specific impulse, in seconds. An impulse without it spends no mass.'}
    BurnDuration:
      description: How long a burn lasts, in seconds or as an ISO 8601 duration.
      anyOf:
        - {type: number, format: double, exclusiveMinimum: 0}
        - {type: string}
    Output:
      type: object
      description: >-
        The rows of the ephemeris: every step, or at the epochs listed. By default a round step that gives at most 1000.
        The first and last instants are always there. The frame and units are by default the input's.
      additionalProperties: false
      properties:
        step: {$ref: '#/components/schemas/Duration'}
        epochs:
          type: [array, 'null']
          description: >-
            Epochs inside the span, in any order. With no duration or endEpoch they define the span, which runs from the
            earliest to the latest, on either side of the state's epoch.
          items: {type: string}
        frame: {$ref: '#/components/schemas/Frame'}
        units: {$ref: '#/components/schemas/Units'}
        transitionMatrix: {type: boolean, description: 'Whether the result shows the 6x6 derivative of the final state by the initial one. False by default.'}
        defaultStep: {type: boolean, description: 'Marks, in a stored request, a step that Apsis chose. You need not give it.'}
