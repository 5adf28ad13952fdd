/* SPDX-License-Identifier: GPL-2.0-only */

#undef TRACE_SYSTEM
#define TRACE_SYSTEM pmoled

#if !defined(PMOLED_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define PMOLED_TRACE_H

#include <linux/tracepoint.h>

#include "plan/plan.h"

/* Each window is four bytes: first cell, last cell, first line, last line. */
TRACE_EVENT(pmoled_plan,
	    TP_PROTO(int card, const struct pmoled_plan *plan, unsigned int start_line),
	    TP_ARGS(card, plan, start_line),
	    TP_STRUCT__entry(__field(int, card)
			     __field(unsigned int, start_line)
			     __field(unsigned int, cost)
			     __field(unsigned int, count)
			     __field(bool, page_mode)
			     __dynamic_array(u8, windows, plan->count * sizeof(*plan->windows))),
	    TP_fast_assign(__entry->card = card;
			   __entry->start_line = start_line;
			   __entry->cost = plan->cost;
			   __entry->count = plan->count;
			   __entry->page_mode = plan->mode == PMOLED_MODE_RUN;
			   memcpy(__get_dynamic_array(windows), plan->windows,
				  plan->count * sizeof(*plan->windows));),
	    TP_printk("card=%d start_line=%u mode=%s cost=%u windows=%u %s", __entry->card,
		      __entry->start_line, __entry->page_mode ? "page" : "window", __entry->cost,
		      __entry->count,
		      __print_hex(__get_dynamic_array(windows), __get_dynamic_array_len(windows))));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH panel
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
