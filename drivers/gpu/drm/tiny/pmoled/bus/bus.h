/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A stream of command and data bytes, cut into transfers that the host can make
 */

#ifndef PMOLED_BUS_H
#define PMOLED_BUS_H

#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/types.h>

struct device;
struct gpio_desc;
struct regmap;

enum pmoled_bus_type {
	PMOLED_BUS_I2C,
	PMOLED_BUS_SPI4,
	PMOLED_BUS_SPI3,
	PMOLED_BUS_8080,
	PMOLED_BUS_6800,
	PMOLED_NUM_BUSES
};

/**
 * enum pmoled_framing - how a transfer tells commands from data
 * @PMOLED_FRAMING_PIN: it is all one or the other, and a pin says which
 * @PMOLED_FRAMING_CONTROL_BYTE: I2C control bytes
 * @PMOLED_FRAMING_WORDS: 9-bit words, each in a native u16
 * @PMOLED_FRAMING_PACKED: 9-bit words, eight in every nine bytes
 */
enum pmoled_framing {
	PMOLED_FRAMING_PIN,
	PMOLED_FRAMING_CONTROL_BYTE,
	PMOLED_FRAMING_WORDS,
	PMOLED_FRAMING_PACKED,
};

/*
 * Each transfer is one regmap write. The "register" is the I2C control byte,
 * which a bus with a D/C pin turns into a level. 9-bit words all go as data.
 */
#define PMOLED_REG_COMMAND	0x00
#define PMOLED_REG_DATA		0x40
#define PMOLED_REG_ONE_COMMAND	0x80	/* another control byte follows the command */

/**
 * typedef pmoled_transfer_fn - make one transfer
 * @context: the bus driver's
 * @reg: one of PMOLED_REG_*
 * @bytes: fit for DMA
 * @len: from 1 to &pmoled_link.max_length
 *
 * Return: 0 or a negative error.
 */
typedef int pmoled_transfer_fn(void *context, u8 reg, const u8 *bytes, size_t len);

/**
 * enum pmoled_rest - what a host's pins do between transfers
 * @PMOLED_REST_IDLE: each is at its inactive level
 * @PMOLED_REST_LOW: all are low, so that they do not feed a chip that has no supply
 * @PMOLED_REST_NO_READ: the same, but for any that would make a running chip drive the bus
 */
enum pmoled_rest {
	PMOLED_REST_IDLE,
	PMOLED_REST_LOW,
	PMOLED_REST_NO_READ,
};

/**
 * struct pmoled_link - what a bus driver knows of its host
 * @framing: how commands are told from data
 * @max_length: most bytes in a regmap write
 * @byte_ns: time for a command or data byte
 * @transfer_ns: further time for each transfer
 * @guessed: that depends on the host, and is to be measured
 * @can_hang: a transfer may take until some time-out
 * @advice: what to try if transfers fail, or NULL
 * @transfer: makes each transfer
 * @rest: optional; sets the pins that the bus driver has claimed
 * @context: for the hooks
 */
struct pmoled_link {
	enum pmoled_framing framing;
	size_t max_length;
	u32 byte_ns;
	u32 transfer_ns;
	bool guessed;
	bool can_hang;
	const char *advice;
	pmoled_transfer_fn *transfer;
	void (*rest)(void *context, enum pmoled_rest rest);
	void *context;
};

/**
 * struct pmoled_traffic - totals of what was handed to the host
 * @bytes: without I2C addresses and first control bytes
 * @transfers: how many
 * @ns: the time that they should have taken
 */
struct pmoled_traffic {
	u64 bytes;
	u64 transfers;
	u64 ns;
};

/**
 * struct pmoled_timing - what has been measured of a host; 0 where nothing has
 * @byte_ns: as in &struct pmoled_link
 * @transfer_ns: the same
 * @fixed_ns: overrides @transfer_ns, for experiments
 * @useless: the host's times mean nothing
 */
struct pmoled_timing {
	u32 byte_ns;
	u32 transfer_ns;
	u32 fixed_ns;
	bool useless;
};

/**
 * struct pmoled_bus - the way to one chip
 * @link: the host
 * @regmap: takes the transfers
 * @data_params: parameters are sent as data
 * @never_join: commands and data never share an I2C message
 * @filler: a harmless command, to make up a group of packed words
 * @muted: a bitmap of the opcodes that pmoled_bus_command() drops, or NULL
 * @buf: the transfer that is being put together; fit for DMA
 * @size: of @buf
 * @len: bytes or words in @buf
 * @reg: the register that @buf is for
 * @err: the first error since the last flush; later bytes are dropped
 * @due: when the transfer under way is late, in jiffies, or 0
 * @sent: since probe
 * @timing: how fast the host really is
 */
struct pmoled_bus {
	struct pmoled_link link;
	struct regmap *regmap;
	bool data_params;
	bool never_join;
	u8 filler;
	const unsigned long *muted;
	u8 *buf;
	size_t size;
	size_t len;
	u8 reg;
	int err;
	unsigned long due;
	struct pmoled_traffic sent;
	struct pmoled_timing timing;
};

static inline bool pmoled_bus_wants_timing(const struct pmoled_bus *bus)
{
	return bus->link.guessed && !bus->timing.useless;
}

/**
 * struct pmoled_shared_pin - an output that may be wired to several panels
 * @gpio: the pin
 * @lock: held for as long as a panel depends on its level; guards the rest
 * @level: its logical level, or -1 if that is in doubt
 * @holders: panels that need it to stay inactive
 * @may_end: a panel that has gone would have it go inactive when it is given back
 * @must_stay: a panel that has gone needs it to keep its level even then
 */
struct pmoled_shared_pin {
	struct gpio_desc *gpio;
	struct mutex lock; /* see above */
	int level;
	unsigned int holders;
	bool may_end;
	bool must_stay;
};

#define PMOLED_LINES_NAME_SIZE	24

/* A panel with no node of its own has its pins in a lookup table, and lists them under this. */
static inline const char *pmoled_lines_name(char property[PMOLED_LINES_NAME_SIZE], const char *pin)
{
	snprintf(property, PMOLED_LINES_NAME_SIZE, "linux,%.11s-lines", pin);

	return property;
}

static inline bool pmoled_has_pin(struct device *dev, const char *pin)
{
	char property[PMOLED_LINES_NAME_SIZE];

	snprintf(property, sizeof(property), "%s-gpios", pin);

	return device_property_present(dev, property) ||
	       device_property_present(dev, pmoled_lines_name(property, pin));
}

static inline enum pmoled_bus_type pmoled_spi_wiring(struct device *dev)
{
	return pmoled_has_pin(dev, "dc") ? PMOLED_BUS_SPI4 : PMOLED_BUS_SPI3;
}

static inline enum pmoled_bus_type pmoled_parallel_wiring(struct device *dev)
{
	return pmoled_has_pin(dev, "wr") ? PMOLED_BUS_8080 : PMOLED_BUS_6800;
}

struct gpio_desc *devm_pmoled_pin(struct device *dev, const char *name, bool active_low);
struct pmoled_shared_pin *devm_pmoled_shared_pin(struct device *dev, const char *name,
						 bool active_low, bool active);
int pmoled_shared_pin_set(struct pmoled_shared_pin *pin, bool level);

static inline void pmoled_shared_pin_lower(struct pmoled_shared_pin *pin)
{
	mutex_lock(&pin->lock);
	pmoled_shared_pin_set(pin, false);
	mutex_unlock(&pin->lock);
}

struct regmap *devm_pmoled_regmap(struct device *dev, struct pmoled_link *link);

const char *pmoled_bus_name(enum pmoled_bus_type type);
size_t pmoled_bus_size(const struct pmoled_link *link, size_t frame);
bool pmoled_bus_can_join(const struct pmoled_bus *bus, size_t commands);
void pmoled_bus_learn(struct pmoled_bus *bus, size_t bytes, u64 ns);
u32 pmoled_bus_transfer_ns(const struct pmoled_bus *bus);
unsigned int pmoled_bus_byte_cost(const struct pmoled_bus *bus);
unsigned int pmoled_bus_command_cost(const struct pmoled_bus *bus);
unsigned int pmoled_bus_setup_cost(const struct pmoled_bus *bus, unsigned int n);
void pmoled_bus_write(struct pmoled_bus *bus, bool data, const u8 *bytes, size_t len);
void pmoled_bus_command(struct pmoled_bus *bus, u8 opcode, const u8 *params, size_t count);
int pmoled_bus_flush(struct pmoled_bus *bus);
bool pmoled_bus_is_late(const struct pmoled_bus *bus);

/* Queue an opcode and its parameters. */
#define pmoled_command(bus, ...) do {						\
	const u8 _bytes[] = { __VA_ARGS__ };					\
	pmoled_bus_command(bus, _bytes[0], _bytes + 1, sizeof(_bytes) - 1);	\
} while (0)

#endif
