// SPDX-License-Identifier: GPL-2.0-only
/* The address by which this machine is most likely to be reached */

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <limits.h>
#include <net/if.h>
#include <string.h>

#include "status.h"

/* The interface of the best default route, or "" */
static void find_way_out(char *best)
{
	FILE *routes = fopen("/proc/net/route", "re");
	unsigned int least = UINT_MAX, metric, mask;
	char line[256], name[IF_NAMESIZE];

	*best = 0;
	while (routes && fgets(line, sizeof(line), routes)) {
		if (sscanf(line, "%15s %*x %*x %*x %*d %*u %u %x", name, &metric, &mask) != 3 ||
		    mask || metric >= least)
			continue;

		least = metric;
		memcpy(best, name, sizeof(name));
	}

	if (routes)
		fclose(routes);
}

/* These lead only to containers and virtual machines. */
static bool is_internal(const char *name)
{
	static const char *const starts[] = {
		"docker", "br-", "veth", "virbr", "lxcbr", "lxdbr", "podman", "cni", "hassio",
	};

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++)
		if (!strncmp(name, starts[i], strlen(starts[i])))
			return true;

	return false;
}

static const void *bytes_of(const struct sockaddr *address)
{
	if (address->sa_family == AF_INET)
		return &((const struct sockaddr_in *)address)->sin_addr;

	return &((const struct sockaddr_in6 *)address)->sin6_addr;
}

/* The higher the better, and 0 for one that is of no use */
static int rank(const struct ifaddrs *entry, const char *way_out)
{
	const struct sockaddr *address = entry->ifa_addr;

	if (!address || (entry->ifa_flags & (IFF_RUNNING | IFF_LOOPBACK)) != IFF_RUNNING ||
	    is_internal(entry->ifa_name))
		return 0;

	if (address->sa_family == AF_INET6)
		return IN6_IS_ADDR_LINKLOCAL(bytes_of(address)) ? 0 : 2;
	if (address->sa_family != AF_INET)
		return 0;
	/* What it gave itself, for want of a DHCP server */
	if (!memcmp(bytes_of(address), "\xa9\xfe", 2))
		return 1;

	return strcmp(entry->ifa_name, way_out) ? 3 : 4;
}

void address_find(wchar_t *text, size_t size)
{
	char way_out[IF_NAMESIZE], best[INET6_ADDRSTRLEN] = "no network";
	struct ifaddrs *all;
	int most = 0;

	find_way_out(way_out);
	if (!getifaddrs(&all)) {
		for (const struct ifaddrs *entry = all; entry; entry = entry->ifa_next) {
			if (rank(entry, way_out) <= most)
				continue;

			most = rank(entry, way_out);
			inet_ntop(entry->ifa_addr->sa_family, bytes_of(entry->ifa_addr), best,
				  sizeof(best));
		}
		freeifaddrs(all);
	}

	swprintf(text, size, L"%s", best);
}
