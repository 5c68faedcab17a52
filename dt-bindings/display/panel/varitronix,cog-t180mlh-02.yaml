# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/varitronix,cog-t180mlh-02.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Varitronix COG-T180MLH-02 module, with a Renesas HD66773 controller

maintainers:
  # The schema demands an address; this one is reserved, and reaches nobody.
  - the tft-panels project <tft-panels@example.invalid>

description:
  A 128x160 display on a 16-bit 8080 bus. The bus is memory-mapped if the node
  has reg, and made of GPIOs otherwise.

properties:
  compatible:
    const: varitronix,cog-t180mlh-02

  reg:
    items:
      - description: An address at which RS is low.
      - description: An address at which RS is high.

  reg-names:
    items:
      - const: index
      - const: data

  data-gpios:
    minItems: 16
    maxItems: 16
    description: D0 to D15.

  dc-gpios:
    maxItems: 1
    description: RS, asserted for data. It is active high.

  wr-gpios:
    maxItems: 1
    description: /WR, which is active low.

  rd-gpios:
    maxItems: 1
    description: /RD, which is active low. If this is absent, tie the pin high.

  cs-gpios:
    maxItems: 1
    description: /CS, which is active low. If this is absent, tie the pin low.

  reset-gpios:
    maxItems: 1
    description: /RESET, which is active low.

  power-supply:
    description: VCC. Under 2.4 V, the chip needs a slower bus.

  vci-supply:
    description:
      VCI, from which the chip makes the LCD voltages. Unless it is known to be
      3 V or less, the default LCD voltages are lowered.

  backlight: true
  bank-width: true
  label: true
  rotation: true

  write-only:
    type: boolean
    description: The bus cannot be read, as behind a one-way level shifter.

  flip-horizontal:
    type: boolean
    description: Mirror the panel's 128 columns.

  flip-vertical:
    type: boolean
    description: Mirror the panel's 160 rows.

  renesas,bgr:
    type: boolean
    description: Exchange red and blue.

  renesas,invert:
    type: boolean
    description: Invert every colour, as a normally black panel needs.

  renesas,oscillator-hz:
    description: The chip's oscillator. A frame takes 2944 of its cycles or more.
    minimum: 50000
    maximum: 600000
    default: 176640

  renesas,frame-rate-hz:
    description:
      The chip scans at the nearest rate that it can make. The default is the
      highest.
    minimum: 15
    maximum: 204

  renesas,direct-stores:
    type: boolean
    description:
      D0 to D15 and /WR are lines of one GPIO bank of the SoC, and may be set by
      storing to that bank's registers.

  renesas,high-speed-write:
    type: boolean
    description:
      Whole rows may be written at the high-speed cycle. On a memory-mapped
      bus, this also says that the bus controller is set to that cycle.

  renesas,gram-offset:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: Where the panel begins in the chip's 132x176 memory.
    items:
      - description: Column.
        maximum: 4
      - description: Row.
        maximum: 16

  renesas,gamma:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      R30 to R37, which have the bits 0x0707, then R3A and R3B, which have the
      bits 0x1f0f.
    minItems: 10
    maxItems: 10
    items:
      maximum: 0x1f0f

  renesas,power-control:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The power control registers, as they are while the display is on. They are
      used unchanged. A BT other than 0, or a VC under 2 with a VCI over 3 V, may
      take the LCD voltages beyond the chip's absolute maximum ratings.
    items:
      - description: R03, with BT (0 to 5), DC and AP (not 0).
        maximum: 0x05fc
      - description: R04, with CAD.
        enum: [0, 0x8000]
      - description: R0C, with VC.
        maximum: 0x0007
      - description: R0D, with VRL, PON (set) and VRH.
        maximum: 0x0f1f
      - description: R0E, with VCOMG, VDV (not 15 or 31) and VCM.
        maximum: 0x3e1f

  renesas,power-start:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      Two of those registers, as they are while the LCD voltages rise. If only
      renesas,power-control is given, they are derived from it.
    items:
      - description: R0D, with VRL and VRH.
        maximum: 0x0f0f
      - description: R0E, with VDV (not 15 or 31) and VCM.
        maximum: 0x1e1f

required:
  - compatible

allOf:
  - $ref: panel-common.yaml#

  - if:
      required:
        - reg
    then:
      required:
        - reg-names
      properties:
        cs-gpios: false
        data-gpios: false
        dc-gpios: false
        rd-gpios: false
        renesas,direct-stores: false
        wr-gpios: false
    else:
      required:
        - data-gpios
        - dc-gpios
        - wr-gpios

# A memory controller keeps its timings for this device here too.
patternProperties:
  "^(atmel|fsl|gpmc|st),": true

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "varitronix,cog-t180mlh-02";
        data-gpios = <&gpio 0 0>, <&gpio 1 0>, <&gpio 2 0>, <&gpio 3 0>,
                     <&gpio 4 0>, <&gpio 5 0>, <&gpio 6 0>, <&gpio 7 0>,
                     <&gpio 8 0>, <&gpio 9 0>, <&gpio 10 0>, <&gpio 11 0>,
                     <&gpio 12 0>, <&gpio 13 0>, <&gpio 14 0>, <&gpio 15 0>;
        wr-gpios = <&gpio 16 GPIO_ACTIVE_LOW>;
        dc-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        rd-gpios = <&gpio 18 GPIO_ACTIVE_LOW>;
        cs-gpios = <&gpio 19 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 20 GPIO_ACTIVE_LOW>;
        power-supply = <&reg_2v8>;
        vci-supply = <&reg_2v8>;
        backlight = <&backlight>;
        rotation = <90>;
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display@1000000 {
        compatible = "varitronix,cog-t180mlh-02";
        reg = <0x1000000 2>, <0x1000002 2>;
        reg-names = "index", "data";
        reset-gpios = <&gpio 20 GPIO_ACTIVE_LOW>;
        renesas,bgr;
        renesas,gram-offset = <0 1>;
        renesas,power-control = <0x002c 0x8000 0x0003 0x0411 0x3316>;
    };
...
