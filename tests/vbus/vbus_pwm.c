// SPDX-License-Identifier: GPL-2.0-only
/*
 * A PWM on each line of a GPIO chip that has "#pwm-cells". The line is logged as
 * high while it carries a square wave, and as low for anything else.
 */

#include <linux/pwm.h>
#include <linux/version.h>

#include "vbus.h"

#if IS_ENABLED(CONFIG_PWM) && LINUX_VERSION_CODE >= KERNEL_VERSION(6, 9, 0)
static int vbus_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			  const struct pwm_state *state)
{
	bool square = state->enabled && state->duty_cycle == state->period / 2;
	struct vbus_event event = {
		.type = VBUS_GPIO, .host = *(int *)pwmchip_get_drvdata(chip),
		.mask = BIT(pwm->hwpwm), .levels = square ? BIT(pwm->hwpwm) : 0,
	};

	vbus_log(&event, NULL);

	return 0;
}

static const struct pwm_ops vbus_pwm_ops = { .apply = vbus_pwm_apply };

int vbus_pwm_add(struct device *dev, int id)
{
	struct pwm_chip *chip = devm_pwmchip_alloc(dev, 32, sizeof(id));

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	*(int *)pwmchip_get_drvdata(chip) = id;
	chip->ops = &vbus_pwm_ops;

	return devm_pwmchip_add(dev, chip);
}
#else
int vbus_pwm_add(struct device *dev, int id)
{
	return -EOPNOTSUPP;
}
#endif
