# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,pmoled.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Passive-matrix OLED modules with Solomon or similar controllers

maintainers:
  - The pmoled project <pmoled@example.invalid>

description: |
  A controller and its glass, on one of five buses:

    I2C         a child of an I2C adapter
    4-wire SPI  a child of an SPI host, with dc-gpios
    3-wire SPI  a child of an SPI host, without dc-gpios
    8080        a platform node with data-gpios, dc-gpios and wr-gpios
    6800        a platform node with data-gpios, dc-gpios and e-gpios

  The SSD1322, SSD1325 and the colour chips have no I2C. The SSD1303, SSD1305,
  SSD1325, SSD1331 and SSD1363 have no 3-wire SPI. GPIO flags describe the pin,
  so reset, cs, wr and rd are GPIO_ACTIVE_LOW. What is said of Sino Wealth's chips
  holds for the CH1115 and CH1116 too.

  An analogue setting is taken if it fits its register. One that the datasheet does
  not list is sent, with a notice in the log.

  The properties also apply to the compatibles of solomon,ssd1307fb.yaml,
  solomon,ssd132x.yaml and solomon,ssd133x.yaml. Those keep their own defaults.
  Their 1-bit chips take solomon,com-invdir, and the SSD1307 needs pwms.

properties:
  compatible:
    oneOf:
      - description: |
          A chip or a module. Each stands for this glass, which starts at column
          address 0 and COM 0 unless it says otherwise:
            SSD1303, SSD1305, SH1106, CH1116    128x64, from column 2
            SSD1306, SSD1309, SSD1315, CH1115   128x64
            SSD1316                             128x32
            SH1107, SSD1327, SSD1351            128x128
            SH1122, SSD1362                     256x64
            SSD1322                             256x64, from column 28
            SSD1325                             128x64, from COM 12
            SSD1331                             96x64
            SSD1357                             64x128, from column 32
            SSD1363                             256x128, from column 8 and COM 32
        enum:
          - bolymin,bl12864k
          - chipwealth,ch1115-panel
          - chipwealth,ch1116-panel
          - display-elektronik,dep256064b
          - limito,2864kswxg01
          - sinowealth,sh1106-panel
          - sinowealth,sh1107-panel
          - sinowealth,sh1122-panel
          - solomon,ssd1303-panel
          - solomon,ssd1305-panel
          - solomon,ssd1306-panel
          - solomon,ssd1309-panel
          - solomon,ssd1315-panel
          - solomon,ssd1316-panel
          - solomon,ssd1322-panel
          - solomon,ssd1325-panel
          - solomon,ssd1327-panel
          - solomon,ssd1331-panel
          - solomon,ssd1351-panel
          - solomon,ssd1357-panel
          - solomon,ssd1362-panel
          - solomon,ssd1363-panel
          - vitek,vl128649a

      - description:
          A board. Its glass, its upright, its supply and its maker's drive values are
          the defaults of the properties below.
        enum:
          - adafruit,oled-0in96-rgb
          - adafruit,oled-1in12
          - adafruit,oled-1in27-rgb
          - adafruit,oled-1in5
          - adafruit,oled-1in5-rgb
          - adafruit,oled-2in23-bonnet
          - adafruit,oled-bonnet
          - adafruit,oled-featherwing
          - adafruit,pioled
          - freetronics,oled128
          - geeekpi,mini-tower
          - mikroe,oled-c-click
          - monome,norns
          - monome,norns-shield
          - pi-top,pi-top4
          - pimoroni,1in12-oled
          - seeed,grove-oled-96x96
          - sparkfun,rgb-oled-64x64
          - sunfounder,pironman5
          - waveshare,0in49-oled
          - waveshare,0in91-oled
          - waveshare,0in95-rgb-oled
          - waveshare,0in96-rgb-oled
          - waveshare,1in27-rgb-oled
          - waveshare,1in3-oled-c
          - waveshare,1in3-oled-hat
          - waveshare,1in32-oled
          - waveshare,1in5-oled
          - waveshare,1in5-oled-b
          - waveshare,1in5-rgb-oled
          - waveshare,1in51-oled
          - waveshare,1in54-oled
          - waveshare,2in23-oled-hat
          - waveshare,2in42-oled
          - winstar,wea009664b
          - wisechip,oled-72x40
          - zjy,zjy-m150

  reg:
    maxItems: 1

  label: true

  spi-max-frequency:
    description:
      By default the chip's limit, and held to that. It is 10 MHz on the SSD1306,
      SSD1309, SSD1315, SSD1316, SSD1322, SSD1357 and SSD1362; 6.6 MHz on the SSD1331;
      6.25 MHz on the SSD1327; 4.5 MHz on the SSD1351; and 4 MHz on the others. An
      SSD1351 may be given up to the 20 MHz of its first datasheet. The Limito module is held
      to 2 MHz, which any Sino Wealth chip below 2.4 V needs too. The pi-top and
      norns boards may have their makers' 8 and 18.75 MHz.

  spi-cpol: true
  spi-cpha: true

  data-gpios:
    description: D0 to D7
    minItems: 8
    maxItems: 8

  dc-gpios:
    description: D/C#. Panels may share it.
    maxItems: 1

  cs-gpios:
    description: CS#, on a parallel bus
    maxItems: 1

  wr-gpios:
    description: WR#, which selects the 8080 bus
    maxItems: 1

  rd-gpios:
    description: RD#, which is held high
    maxItems: 1

  e-gpios:
    description: E, which selects the 6800 bus
    maxItems: 1

  rw-gpios:
    description: R/W#, which is held low
    maxItems: 1

  reset-gpios:
    description:
      RES#. Panels may share it, and it is then active only while all are off.
    maxItems: 1

  enable-gpios:
    description: The module's DISP or DISPOFF pin, which is high while it is lit
    maxItems: 1

  solomon,reset-delay-ms:
    description:
      From the end of a reset to the first command. The default is 200 where a
      Sino Wealth chip's converter must be turned off.
    minimum: 20
    maximum: 2000
    default: 20

  vdd-supply:
    description: Logic supply. On a breakout board this is the pin called VCC.

  vcc-supply:
    description: External panel supply. It implies solomon,external-vcc.

  vbat-supply:
    description: Input of the charge pump

  solomon,external-vcc:
    type: boolean
    description: The panel supply is external, so the chip's pump must stay off.

  solomon,no-converter:
    type: boolean
    description:
      An SH1107 board that usually has a converter of its own has none, so the pump
      runs. It changes nothing else.

  solomon,gpio0-enable:
    type: boolean
    description:
      The chip's own GPIO0 enables the board's converter, and is high while the panel
      is lit. For the SSD1322, SSD1327, SSD1351 and SSD1362.

  solomon,size:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The size that the module is sold as. The usual glass of that size on the chip
      gives the defaults of the size, the offsets, the wiring, the mirroring, the colour
      order and the IREF. With solomon,col-offset or solomon,segments-per-pixel, an
      SSD1322's 128x64 and an SSD1351's 96x96 give only the size. One that is taller than
      wide is landscape glass with a portrait picture, except where the chip's own glass
      has that size.
    items:
      - description: Width, in pixels
      - description: Height, in pixels

  solomon,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Of the glass, in pixels, before rotation. It must fill whole column
      addresses, which are 8 pixels on the SH1107, 4 on the SSD1322 and SSD1363,
      and 2 on the other grey chips.
    minimum: 1
    maximum: 480

  solomon,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Of the glass, in pixels, before rotation. Only Sino Wealth chips, the SSD1316
      and the SSD1362 go below 16.
    minimum: 1
    maximum: 160

  solomon,col-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Column address of the left edge when upright. The default is lowered as far
      as wider glass needs. On the SH1107, SSD1327, SSD1357 and SSD1363 it centres
      the glass.
    maximum: 131

  solomon,com-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The lowest COM that the glass uses. The default centres short glass on the
      SH1107 and SSD1362, and puts it on the last COMs of the SSD1327 and SSD1363.
    maximum: 159

  solomon,page-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Pages from the start line to the picture, on 1-bit chips but the SH1107
    maximum: 7
    default: 0

  solomon,com-seq:
    type: boolean
    description:
      Sequential COM pins; on the SSD1316, segment pins. For 1-bit chips but the
      SH1107 and CH1115, and for the SSD1325, SSD1327 and colour chips.

  solomon,com-alt:
    type: boolean
    description: The COM pins are not sequential, though those of the size or the board are.

  solomon,com-lrremap:
    type: boolean
    description: Left and right COM pins are swapped. For Solomon's 1-bit chips but the SSD1303.

  solomon,segment-swap:
    type: boolean
    description: The SSD1362's other wiring, in which neighbouring pixels change places

  solomon,swap-red-blue:
    type: boolean
    description: The glass of a colour chip has red and blue the other way round.

  solomon,white-balance:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description:
      A colour chip's contrasts for red, green and blue, at the highest brightness.
      Each is scaled by the brightness.
    minItems: 3
    maxItems: 3

  solomon,page-mode-only:
    type: boolean
    description: The chip is a clone of a 1-bit chip that has only page addressing.

  solomon,conservative:
    type: boolean
    description:
      The chip may be a clone. Use one address mode, pages if it has them, and
      whole addresses; never join I2C messages, move the start line, or lock it.

  solomon,segments-per-pixel:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: On the SSD1322. With 2, the default width is 128.
    enum: [1, 2]
    default: 1

  solomon,single-com:
    type: boolean
    description: One COM pin drives each row of an SSD1322. Implied above 64 rows.

  solomon,com-split:
    type: boolean
    description: Odd and even COM pins of an SSD1322 are split. Implies solomon,single-com.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The panel is mounted turned this far counter-clockwise.
    enum: [0, 90, 180, 270]

  flip-horizontal:
    type: boolean
    description: The glass is mirrored along its rows, before rotation.

  solomon,segment-no-remap:
    type: boolean
    description:
      As flip-horizontal, except that glass which is in pages, and starts at column 0
      by default, keeps its column addresses.

  rotate:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: As fbtft has it, the picture is turned this far counter-clockwise.
    enum: [0, 90, 180, 270]
    deprecated: true

  flip-vertical:
    type: boolean
    description: The glass is mirrored along its columns, before rotation.

  width-mm:
    description: Of the glass, before rotation. The default follows the usual pixel pitch.

  height-mm:
    description: Of the glass, before rotation

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: At most 254 on the SSD1315 and SSD1316, and 127 on the SSD1325
    maximum: 255

  solomon,dclk-div:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Clock divisor, up to 16; on the SSD1322, SSD1351, SSD1357, SSD1362 and
      SSD1363, a power of two
    minimum: 1
    maximum: 32768

  solomon,dclk-frq:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Oscillator setting
    maximum: 15

  solomon,prechargep1:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Clocks of discharge, up to 15. On the SSD1322, SSD1351 and SSD1357 it is odd,
      and on the SSD1362 even, up to twice that.
    maximum: 31

  solomon,prechargep2:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Clocks of pre-charge, up to 15, or on the SSD1362 an even number
    maximum: 30

  solomon,prechargep3:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Clocks of the second pre-charge, listed up to 15. For the SSD1322, SSD1327,
      SSD1351, SSD1357, SSD1362 and SSD1363.
    maximum: 255

  solomon,precharge-level:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Pre-charge voltage of a grey or colour chip, as its register takes it. The
      datasheets list up to 15 on the SSD1327, 62 on the SSD1331, 255 on the SH1122
      and 31 on the others.
    maximum: 255

  solomon,vcomh:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: |
      COM deselect level, as the chip's register takes it. The datasheets list:
        SSD1303            up to 0x7f
        SSD1305, SSD1309   0x00, 0x34 or 0x3c
        SSD1306, SSD1316   0x00, 0x20 or 0x30
        SSD1315            0x00, 0x10, 0x20 or 0x30
        Sino Wealth        up to 0xff
        SSD1325            up to 0x1f
        SSD1331            up to 0x3e
        the others         up to 7
    maximum: 255

  solomon,pump-microvolt:
    description:
      The SSD1306 has 7.5 V. The SSD1315 has 7.5, 8.5 and 9 V, and the SSD1316 7.5 and
      9 V; both start with 7.5. The SH1106, CH1115 and CH1116 have 6.4, 7.4, 8 and 9 V.
    enum: [6400000, 7400000, 7500000, 8000000, 8500000, 9000000]

  solomon,internal-iref:
    type: boolean
    description: The board has no IREF resistor. For the SSD1306B, SSD1315, SSD1316 and SSD1362.

  solomon,external-iref:
    type: boolean
    description: The board has one, though the usual board of its size has not.

  solomon,internal-vsl:
    type: boolean
    description: The board has no VSL network. For the SSD1322, SSD1325 and SSD1351.

  solomon,gray-table:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description: |
      Pulse widths of the levels from 1 up, each above the one before. The
      defaults rise evenly:
                  Entries  Default     Limits
        SSD1322   15       8 to 120    up to 180
        SSD1325   15       4 to 60     the first up to 7, each rise up to 8
        SSD1327   15       2 to 30     1 to 63, the last from 17
        SSD1362   15       12 to 180   from 1, the last from 141
        SSD1363   15       0 to 112    up to 180
        SSD1331   32       1 to 125    up to 125; these are the odd levels
        SSD1351   63       0 to 124    up to 180; widths are moved 2 apart
        SSD1357   63       0 to 124    up to 180
    minItems: 15
    maxItems: 63

  solomon,lookup-table:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description:
      Pulse widths, less one, of bank 0 and colours A, B and C. For the SSD1303
      and SSD1305, whose datasheet lists them from 31.
    minItems: 4
    maxItems: 4
    items:
      maximum: 63

  solomon,area-color-enable:
    type: boolean
    description: Start in area colour mode. For the SSD1303 and SSD1305.

  solomon,low-power:
    type: boolean
    description: Start in low-power mode. For the SSD1303 and SSD1305.

  solomon,extra-commands:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description:
      Commands from the module's maker, each opcode followed by its parameters. One
      for a setting that has a property becomes that property's default. Others are
      sent after the set-up. The node is refused for one that the chip is not known
      to have, or that sets the addressing, the orientation or the power.
    minItems: 1
    maxItems: 128

  solomon,threshold:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Lowest luma that lights a pixel of a 1-bit chip
    minimum: 1
    maximum: 255
    default: 128

  solomon,dither:
    type: boolean
    description: Start with ordered dithering.

  solomon,fbdev-bpp:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Depth of the framebuffer device, RGB565 or XRGB8888; or on a 1-bit chip 1, with
      the leftmost pixel in the lowest bit
    enum: [1, 16, 32]
    default: 32

  solomon,fbdev-fps:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Most frames a second that are collected from a mapping of the framebuffer device
    minimum: 1
    maximum: 1000
    default: 60

  solomon,refresh-interval-ms:
    description: How often settings and RAM are sent again; 0 for never, or from 100
    maximum: 86400000
    default: 0

  solomon,orbit-sec:
    description: How often the picture moves by a pixel, against burn-in; 0 for never
    maximum: 604800
    default: 0

  solomon,orbit-pixels:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How far it goes from its place, each way
    minimum: 1
    maximum: 8
    default: 1

  solomon,idle-dim-sec:
    description: How long a picture stands still before it is dimmed; 0 for ever
    maximum: 604800
    default: 0

  solomon,idle-off-sec:
    description: How long it stands still before the panel goes dark; 0 for ever
    maximum: 604800
    default: 0

  solomon,night-mode:
    type: boolean
    description:
      Start with the lowest pre-charge and VCOMH that the datasheet lists, for a dark room.

  solomon,no-repair:
    type: boolean
    description: Start without the background pass that follows each change.

  solomon,i2c-max-length:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Longest message, with its control byte, so that other devices get their turn.
      None is ever longer than 100 ms at the bus's clock.
    minimum: 2
    maximum: 65535

  solomon,i2c-ignore-nak:
    type: boolean
    description: The module's SDA output is not wired, so it never acknowledges.

  solomon,spi-overclock:
    type: boolean
    description:
      Use spi-max-frequency even above the chip's limit, or without that property 10 MHz.

required:
  - compatible

dependencies:
  wr-gpios: [data-gpios, dc-gpios]
  e-gpios: [data-gpios, dc-gpios]
  rd-gpios: [wr-gpios]
  rw-gpios: [e-gpios]
  cs-gpios: [data-gpios]
  spi-cpol: [spi-cpha]
  spi-cpha: [spi-cpol]

oneOf:
  - required: [reg]
  - required: [wr-gpios]
  - required: [e-gpios]

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "solomon,ssd1306-panel";
            reg = <0x3c>;
            solomon,size = <128 32>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "display-elektronik,dep256064b";
            reg = <0>;
            spi-max-frequency = <10000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            rotation = <180>;
            solomon,gray-table = /bits/ 8 <1 2 4 7 11 17 25 36 50 66 84 104 126 150 180>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "vitek,vl128649a";
        data-gpios = <&gpio 5 0>, <&gpio 6 0>, <&gpio 12 0>, <&gpio 13 0>,
                     <&gpio 16 0>, <&gpio 19 0>, <&gpio 20 0>, <&gpio 21 0>;
        dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
        e-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
        reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        vcc-supply = <&panel_12v>;
    };
