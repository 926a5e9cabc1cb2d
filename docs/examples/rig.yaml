# A bench for two modules. docs/rig.md explains every field. Change each address and channel to your own.
server:
  url: http://panelgate.example:4680 # the token goes here as `token`, or in PANELGATE_RIG_TOKEN

bench:
  supplies:
    - id: logic
      model: dp832
      connection: { host: logic-supply.example }
      calibrationDue: 2030-03-31
    - id: analog
      model: e36312a
      connection: { host: analog-supply.example }
      calibrationDue: 2030-03-31

  fixtures:
    - module: ASI-T-500MA8F6-W
      outputs:
        VDD: { supply: logic, channel: 3, maxVolts: 3.6 }
        backlight: { supply: analog, channel: 2 }
    - module: AFV800480A02-7.0N12NTN
      # Its datasheet gives no currents. These limits are starting points: measure a good unit, and allow twice that.
      outputs:
        DVDD: { supply: logic, channel: 3, limitMa: 100, maxVolts: 3.6 }
        VGL: { supply: logic, channel: 1, limitMa: 20, reversed: true }
        AVDD: { supply: analog, channel: 3, limitMa: 100 }
        VGH: { supply: logic, channel: 2, limitMa: 20 }
        VCOM: { supply: analog, channel: 1, limitMa: 20 }
        backlight: { supply: analog, channel: 2 }
      exposureMs: { black: 180, white: 30, red: 30, green: 30, blue: 30, gray: 75 }

  patterns:
    model: framebuffer
    device: /dev/fb0

  camera:
    model: rpicam-still
    exposureMs: { black: 60, white: 10, red: 10, green: 10, blue: 10, gray: 25 }

  meter:
    model: ca-410
    connection: { serial: /dev/ttyACM0 }
    calibrationDue: 2030-03-31

  touch:
    bus: 3
