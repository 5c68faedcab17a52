// SPDX-License-Identifier: GPL-2.0-only
/*
 * A cpufreq driver that loads late. Writing a rate to lcd/cpufreq_khz registers it with that
 * highest rate, and writing 0 removes it. It does not change the speed; the test does that.
 */

#include <linux/cpufreq.h>

#include "hd66773.h"

#ifdef CONFIG_CPU_FREQ
static u32 sim_cpufreq_khz;

static int sim_cpufreq_init(struct cpufreq_policy *policy)
{
	policy->cpuinfo.min_freq = sim_cpufreq_khz;
	policy->cpuinfo.max_freq = sim_cpufreq_khz;
	policy->min = sim_cpufreq_khz;
	policy->max = sim_cpufreq_khz;
	policy->policy = CPUFREQ_POLICY_PERFORMANCE;
	return 0;
}

static int sim_cpufreq_verify(struct cpufreq_policy_data *policy)
{
	cpufreq_verify_within_cpu_limits(policy);
	return 0;
}

static int sim_cpufreq_set_policy(struct cpufreq_policy *policy)
{
	return 0;
}

static int sim_cpufreq_set(void *unused, u64 khz)
{
	static struct cpufreq_driver driver = {
		.name = "tft-sim",
		.init = sim_cpufreq_init,
		.verify = sim_cpufreq_verify,
		.setpolicy = sim_cpufreq_set_policy,
	};

	if (sim_cpufreq_khz)
		cpufreq_unregister_driver(&driver);

	sim_cpufreq_khz = khz;
	return khz ? cpufreq_register_driver(&driver) : 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(sim_cpufreq_fops, NULL, sim_cpufreq_set, "%llu\n");

void sim_lcd_cpufreq_create(struct dentry *dir)
{
	debugfs_create_file_unsafe("cpufreq_khz", 0200, dir, NULL, &sim_cpufreq_fops);
}
#else
void sim_lcd_cpufreq_create(struct dentry *dir)
{
}
#endif
