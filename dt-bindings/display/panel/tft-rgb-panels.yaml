# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/tft-rgb-panels.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: URT, EDT, Tecenstar and AUO parallel RGB modules

maintainers:
  # The schema demands an address; this one is reserved, and reaches nobody.
  - the tft-panels project <tft-panels@example.invalid>

description:
  Every supply and GPIO may be left out when the board ties that pin off. A node
  with both a default and a sleep pin state owns the LCD pins, which lets the
  logic supply go off on blanking.

properties:
  compatible:
    enum:
      - auo,a018an02
      - edt,etmv570g2dhu-dpi
      - tecenstar,cog-t430mini-18
      - urt,umnh-8229md-t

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
      Asserted, it mirrors left and right. The URT's LRC is active high, and
      the AUO's L/R is active low.

  vflip-gpios:
    maxItems: 1
    description:
      Asserted, it mirrors top and bottom. The URT's UDC is active low, and
      the AUO's U/D is active high.

  flip-horizontal:
    type: boolean
    description: Mirror left and right.

  flip-vertical:
    type: boolean
    description: Mirror top and bottom.

  bus-format:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The MEDIA_BUS_FMT value that matches the board's wiring.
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

  # panel-common.yaml as a whole would forbid pclk-sample in the endpoint.
  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The backlight, which is on only while the glass shows a picture.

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
              rising (1). It outranks pixelclk-active in panel-timing.

required:
  - compatible
  - port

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
      dependencies:
        flip-horizontal: [flip-vertical]
        flip-vertical: [flip-horizontal]
    else:
      properties:
        avdd-supply: false
        vgh-supply: false
        vgl-supply: false

  - if:
      properties:
        compatible:
          const: edt,etmv570g2dhu-dpi
    then:
      properties:
        hflip-gpios: false
        vflip-gpios: false
    else:
      properties:
        reset-gpios: false
        vcc-supply: false

  - if:
      properties:
        compatible:
          const: tecenstar,cog-t430mini-18
    then:
      properties:
        hflip-gpios: false
        vflip-gpios: false

  - if:
      properties:
        compatible:
          const: urt,umnh-8229md-t
    then:
      properties:
        enable-gpios: false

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
...
