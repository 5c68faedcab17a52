# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/tft-rgb-panels.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: URT, EDT, Tecenstar, AUO and generic RGB panels

maintainers:
  # The schema requires an address. This one is reserved, and reaches nobody.
  - the tft-panels project <tft-panels@example.invalid>

description:
  Any supply or GPIO may be left out if the board ties that pin to a fixed
  level. The supplies are switched on in the order in which they are listed
  here. A node with both a default and a sleep pin state owns the LCD pins, so
  the logic supply can be switched off during blanking. Each delay replaces the
  module's default, which is 0 for the generic panel.

select:
  properties:
    compatible:
      contains:
        enum:
          - auo,a018an02
          - edt,etmv570g2dhu-dpi
          - panel-tft-rgb
          - tecenstar,cog-t430mini-18
          - urt,umnh-8229md-t
  required:
    - compatible

properties:
  compatible:
    oneOf:
      - enum:
          - auo,a018an02
          - edt,etmv570g2dhu-dpi
          - tecenstar,cog-t430mini-18
          - urt,umnh-8229md-t
      - description: The generic panel, which this node describes in full.
        items:
          - pattern: "^[a-z0-9-]+,[a-z0-9.+-]+$"
          - const: panel-tft-rgb

  power-supply:
    description: The logic supply, VCC on the URT and AUO and VDD on the others.

  vcc-supply:
    description: The supply of the EDT's VCOM and LED converter.

  avdd-supply:
    description: The AUO's analog supply.

  vgl-supply:
    description: The AUO's negative gate supply.

  vgh-supply:
    description: The AUO's positive gate supply.

  enable-gpios:
    maxItems: 1
    description: PWCTRL on the EDT, DISP on the Tecenstar. Both are active high.

  reset-gpios:
    maxItems: 1
    description: The EDT's /RESET, which is active low.

  hflip-gpios:
    maxItems: 1
    description:
      Mirrors left and right when asserted. The URT's LRC is active high, and
      the AUO's L/R is active low.

  vflip-gpios:
    maxItems: 1
    description:
      Mirrors top and bottom when asserted. The URT's UDC is active low, and
      the AUO's U/D is active high.

  flip-horizontal:
    type: boolean
    description: Mirror left and right.

  flip-vertical:
    type: boolean
    description: Mirror top and bottom.

  bus-format:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The MEDIA_BUS_FMT value that matches the board's wiring. The formats after
      0x1024 in this list are only for the generic panel.
    enum:
      - 0x1009 # RGB666_1X18
      - 0x100a # RGB888_1X24
      - 0x100e # RBG888_1X24
      - 0x1013 # BGR888_1X24
      - 0x1014 # GBR888_1X24
      - 0x1015 # RGB666_1X24_CPADHI
      - 0x1017 # RGB565_1X16
      - 0x1022 # RGB565_1X24_CPADHI
      - 0x1023 # BGR666_1X18
      - 0x1024 # BGR666_1X24_CPADHI
      - 0x1005 # BGR565_2X8_BE
      - 0x1006 # BGR565_2X8_LE
      - 0x1007 # RGB565_2X8_BE
      - 0x1008 # RGB565_2X8_LE
      - 0x100b # RGB888_2X12_BE
      - 0x100c # RGB888_2X12_LE
      - 0x101b # BGR888_3X8
      - 0x101c # RGB888_3X8
      - 0x101d # RGB888_3X8_DELTA
      - 0x2001 # Y8_1X8

  supply-rise-delay-ms:
    description: After each supply is switched on.
    maximum: 5000

  pre-enable-delay-ms:
    description: With the signals running, before the enable pin rises.
    maximum: 5000

  post-enable-delay-ms:
    description: From the enable pin to the backlight.
    maximum: 5000

  pre-disable-delay-ms:
    description: From the backlight going off to the enable pin falling.
    maximum: 5000

  post-disable-delay-ms:
    description: From the enable pin falling to the end of the signals.
    maximum: 5000

  supply-fall-delay-ms:
    description: Between two supplies that are switched off.
    maximum: 5000

  power-off-delay-ms:
    description: The minimum time for which the logic supply stays off.
    maximum: 5000

  de-mode:
    type: boolean
    description: DE is wired, so the datasheet's limits for DE mode apply to panel-timing.

  unchecked-timing:
    type: boolean
    description: Use a panel-timing outside the datasheet's limits, with a warning.

  width-mm:
    description: The width of the active area.
    maximum: 65535

  height-mm:
    description: The height of the active area.
    maximum: 65535

  # panel-common.yaml as a whole would forbid pclk-sample in the endpoint.
  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The backlight, which is on only while the panel shows a picture.

  label: true

  panel-timing:
    $ref: panel-timing.yaml#

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How far the module is turned counter-clockwise, in degrees.
    enum: [0, 90, 180, 270]

  port:
    $ref: /schemas/graph.yaml#/$defs/port-base
    additionalProperties: false

    properties:
      endpoint:
        $ref: /schemas/graph.yaml#/$defs/endpoint-base
        additionalProperties: false

        properties:
          remote-endpoint: true

          pclk-sample:
            $ref: /schemas/types.yaml#/definitions/uint32
            enum: [0, 1]
            description:
              The clock edge on which the panel samples, falling (0) or
              rising (1). It takes precedence over pixelclk-active.

required:
  - compatible

dependencies:
  flip-horizontal: [hflip-gpios]
  flip-vertical: [vflip-gpios]

allOf:
  - if:
      properties:
        compatible:
          const: auo,a018an02
    then:
      properties:
        enable-gpios: false
        reset-gpios: false
        vcc-supply: false
      dependencies:
        flip-horizontal: [flip-vertical]
        flip-vertical: [flip-horizontal]

  - if:
      properties:
        compatible:
          const: edt,etmv570g2dhu-dpi
    then:
      properties:
        avdd-supply: false
        hflip-gpios: false
        vflip-gpios: false
        vgh-supply: false
        vgl-supply: false

  - if:
      properties:
        compatible:
          const: tecenstar,cog-t430mini-18
    then:
      properties:
        avdd-supply: false
        hflip-gpios: false
        reset-gpios: false
        vcc-supply: false
        vflip-gpios: false
        vgh-supply: false
        vgl-supply: false

  - if:
      properties:
        compatible:
          const: urt,umnh-8229md-t
    then:
      properties:
        avdd-supply: false
        enable-gpios: false
        reset-gpios: false
        vcc-supply: false
        vgh-supply: false
        vgl-supply: false

  - if:
      properties:
        compatible:
          contains:
            const: panel-tft-rgb
    then:
      required:
        - panel-timing
    else:
      properties:
        bus-format:
          enum: [0x1009, 0x100a, 0x100e, 0x1013, 0x1014, 0x1015, 0x1017, 0x1022, 0x1023, 0x1024]
      required:
        - port

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "urt,umnh-8229md-t";
        power-supply = <&reg_3v3>;
        hflip-gpios = <&gpio 10 GPIO_ACTIVE_HIGH>;
        vflip-gpios = <&gpio 11 GPIO_ACTIVE_LOW>;
        backlight = <&backlight>;
        rotation = <180>;

        port {
            endpoint {
                remote-endpoint = <&lcd_out>;
            };
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "edt,etmv570g2dhu-dpi";
        power-supply = <&reg_vdd>;
        vcc-supply = <&reg_vcc>;
        enable-gpios = <&gpio 26 GPIO_ACTIVE_HIGH>;
        reset-gpios = <&gpio 27 GPIO_ACTIVE_LOW>;
        backlight = <&backlight>;
        bus-format = <0x1015>;

        panel-timing {
            clock-frequency = <27000000>;
            hactive = <640>;
            hfront-porch = <66>;
            hsync-len = <30>;
            hback-porch = <114>;
            vactive = <480>;
            vfront-porch = <14>;
            vsync-len = <3>;
            vback-porch = <32>;
        };

        port {
            endpoint {
                remote-endpoint = <&lcd_out>;
                pclk-sample = <1>;
            };
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "tecenstar,cog-t430mini-18";
        pinctrl-names = "default", "sleep";
        pinctrl-0 = <&lcd_pins>;
        pinctrl-1 = <&lcd_pins_parked>;
        power-supply = <&reg_vdd>;
        enable-gpios = <&gpio 26 GPIO_ACTIVE_HIGH>;
        backlight = <&backlight>;

        port {
            endpoint {
                remote-endpoint = <&lcd_out>;
            };
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "auo,a018an02";
        power-supply = <&reg_vcc>;
        avdd-supply = <&reg_avdd>;
        vgl-supply = <&reg_vgl>;
        vgh-supply = <&reg_vgh>;
        hflip-gpios = <&gpio 10 GPIO_ACTIVE_LOW>;
        vflip-gpios = <&gpio 11 GPIO_ACTIVE_HIGH>;
        backlight = <&inverter>;

        port {
            endpoint {
                remote-endpoint = <&lcd_out>;
            };
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "acme,x35", "panel-tft-rgb";
        power-supply = <&reg_3v3>;
        enable-gpios = <&gpio 26 GPIO_ACTIVE_HIGH>;
        backlight = <&backlight>;
        width-mm = <70>;
        height-mm = <53>;
        supply-rise-delay-ms = <10>;
        post-enable-delay-ms = <170>;
        post-disable-delay-ms = <100>;
        power-off-delay-ms = <100>;

        panel-timing {
            clock-frequency = <6500000>;
            hactive = <320>;
            hfront-porch = <20>;
            hsync-len = <30>;
            hback-porch = <38>;
            vactive = <240>;
            vfront-porch = <4>;
            vsync-len = <3>;
            vback-porch = <15>;
            pixelclk-active = <1>;
        };

        port {
            endpoint {
                remote-endpoint = <&lcd_out>;
            };
        };
    };
...
