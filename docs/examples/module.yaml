# A made-up module that uses the kinds of rule which the five built-in datasheets do not.
format: 1
id: EXAMPLE-101
partNumber: EXAMPLE 101/A
maker: Example Displays (fictional)
general: { section: '1', mode: normally-black, interface: lvds }
geometry:
  section: '1'
  columns: 1280
  rows: 800
  pitchXMm: 0.17
  pitchYMm: 0.17
  activeWidthMm: 217.6
  activeHeightMm: 136
  diagonalInches: 10.1
  outlineWidthMm: 230
  outlineHeightMm: 150
  thicknessMm: 4
environment: { section: '2', operatingC: { min: -10, max: 60 }, storageC: { min: -20, max: 70 } }
rails:
  - { name: VDD, section: '3', volts: { min: 3, typ: 3.3, max: 3.6 }, absoluteVolts: { min: -0.3, max: 4 } }
backlight: { section: '3', drive: current, volts: { typ: 19.2, max: 21 }, currentMa: { typ: 160, max: 180 } }
powerSequence:
  section: '4'
  on: [{ target: VDD, waitAfterMs: 20 }, { target: data, waitAfterMs: 200 }, { target: backlight }]
  off: [{ target: backlight, waitAfterMs: 200 }, { target: data, waitAfterMs: 20 }, { target: VDD }]
timing:
  section: '5'
  clockMhz: { typ: 71.1 }
  horizontal: { total: { typ: 1440 }, frontPorch: { typ: 48 }, backPorch: { typ: 80 }, pulse: { typ: 32 } }
  vertical: { total: { typ: 823 }, frontPorch: { typ: 3 }, backPorch: { typ: 14 }, pulse: { typ: 6 } }
  backPorchIncludesPulse: false
characteristics: []
optical:
  section: '6'
  pointSets: []
  limits:
    - { quantity: luminance, section: '6', class: major, min: 350, typ: 400 }
sampling:
  section: '7.1'
  standard: ISO-2859-1
  level: II
  aql: { critical: 0.1, major: 0.65, minor: 1.5 }
  combinedAql: 1.5
  inspectWithin: { days: 15 }
  notifyWithin: { days: 3, workingDays: true }
conditions: { section: '7.2', ndFilterPct: 5 }
criteria:
  section: '7.3'
  dotCountsAboveFraction: 0.5
  brightDotsThroughNd: true
  diagonalsAreAdjacent: true
  spotRatio: 3
  wideLineIsSpotAboveMm: 0.1
  zones:
    - { id: centre, title: Centre, section: '7.3', leftMm: 54.4, topMm: 34, rightMm: 163.2, bottomMm: 102 }
  rules:
    - type: count
      id: function
      title: No display, or a line
      section: '7.3.1'
      class: major
      of: [{ kinds: [no-display, line-defect] }]
      max: 0
    - { type: count, id: mura, title: Mura, section: '7.3.1', class: minor, of: [{ kinds: [mura] }], max: 0 }
    - type: count
      id: centre-dots
      title: Bright dots in the centre
      section: '7.3.2'
      class: major
      of: [{ kinds: [bright-dot], inZone: centre }]
      max: 0
    - type: iso-9241-307
      id: pixel-class
      title: Pixel faults
      section: '7.3.2'
      class: minor
      of: &dots [{ kinds: [bright-dot, dark-dot] }]
      pixelClass: II
    - { type: adjacent, id: pairs, title: Pairs, section: '7.3.2', class: minor, of: *dots, groupSize: 2, max: 1 }
    - { type: adjacent, id: triples, title: Triples, section: '7.3.2', class: minor, of: *dots, groupSize: 3, max: 0 }
    - type: cluster
      id: clusters
      title: Clusters
      section: '7.3.2'
      class: major
      of: *dots
      windowPixels: 5
      max: 2
    - type: spacing
      id: dot-spacing
      title: Distance between dots
      section: '7.3.2'
      class: minor
      of: *dots
      distanceMm: 5
      exceptAdjacent: true
    - type: size-bands
      id: spots
      title: Spots
      section: '7.3.3'
      class: minor
      of: [{ kinds: [foreign-material, scratch, bubble, dent], shape: spot }]
      bands:
        - { diameterMm: { below: 0.2 }, outcome: ignored }
        - { diameterMm: { from: 0.2, below: 0.5 }, outcome: counted, max: 4 }
        - { diameterMm: { from: 0.5 }, outcome: forbidden }
    - type: summed-length
      id: line-lengths
      title: Lines together
      section: '7.3.3'
      class: minor
      of: [{ kinds: [foreign-material, scratch, bubble, dent], shape: line }]
      maxMm: 10
checks:
  - { id: glass, title: Broken glass, section: '7.4', class: critical, requirement: No sharp edge. }
  - id: chips
    title: Chips, their lengths added up
    section: '7.4'
    class: minor
    requirement: At most 8 mm along one edge.
    measure: { unit: mm, max: 8 }
reliability:
  section: '8'
  failureCriteria: [No display.]
  cosmeticsGuaranteed: false
  tests:
    - { kind: climate, id: hot, title: Hot storage, section: '8', powered: false, temperatureC: 70, hours: 96 }
doubts: []
