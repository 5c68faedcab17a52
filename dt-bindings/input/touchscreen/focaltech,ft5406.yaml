# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/input/touchscreen/focaltech,ft5406.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: FocalTech FT5406 touch controller

maintainers:
  # The schema requires an address. This one is reserved, and reaches nobody.
  - the tft-panels project <tft-panels@example.invalid>

description:
  The chip may run EDT's M06, M09 or M12 firmware, or FocalTech's own. Each
  property that edt,edt-ft5406 also has means the same here.

allOf:
  - $ref: touchscreen.yaml#

properties:
  compatible:
    const: focaltech,ft5406

  reg:
    maxItems: 1

  interrupts:
    maxItems: 1
    description: /INT, on the falling edge or the low level. Without it the chip is polled.

  poll-interval:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Milliseconds between polls. Without this property, polling slows to 50 ms
      while the screen is idle.
    minimum: 5
    maximum: 100
    default: 17

  reset-gpios:
    maxItems: 1
    description: /RST, which is active low.

  wake-gpios:
    maxItems: 1
    description: /WAKE. Declare it active high, as it is pulsed low to wake the chip.

  vcc-supply: true
  iovcc-supply: true
  wakeup-source: true

  focaltech,power-off-when-idle:
    type: boolean
    description:
      No other chip shares the reset line, the wake line or the supplies, so the
      driver may use them to switch this chip off whenever it is not in use.

  focaltech,pulse-ms:
    description: How long /RST or /WAKE is held low.
    minimum: 1
    maximum: 5000
    default: 5

  focaltech,start-ms:
    description: The time from the end of a reset to the first transfer.
    maximum: 5000
    default: 300

  focaltech,max-contacts:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How many fingers the firmware reports. M06 has 5 at most.
    minimum: 1
    maximum: 10

  threshold:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How strong a touch must be.
    maximum: 255

  gain:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: A lower value is more sensitive. EDT's firmware only.
    maximum: 31

  offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Edge compensation. EDT's firmware only.
    maximum: 31

  offset-x:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Accepted for compatibility with edt,edt-ft5406, and has no effect.
    maximum: 80

  offset-y:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Accepted for compatibility with edt,edt-ft5406, and has no effect.
    maximum: 80

  report-rate-hz:
    description: Clamped to 30 to 140 on M06, and to 1 to 255 on M12.

  touchscreen-fuzz-x: true
  touchscreen-fuzz-y: true
  touchscreen-inverted-x: true
  touchscreen-inverted-y: true
  touchscreen-min-x: true
  touchscreen-min-y: true
  touchscreen-size-x: true
  touchscreen-size-y: true
  touchscreen-swapped-x-y: true
  touchscreen-x-mm: true
  touchscreen-y-mm: true

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/interrupt-controller/irq.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        touchscreen@38 {
            compatible = "focaltech,ft5406";
            reg = <0x38>;
            interrupt-parent = <&gpio>;
            interrupts = <19 IRQ_TYPE_EDGE_FALLING>;
            reset-gpios = <&gpio 20 GPIO_ACTIVE_LOW>;
            wake-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
            vcc-supply = <&reg_vdd>;
            threshold = <30>;
            wakeup-source;
        };
    };
...
