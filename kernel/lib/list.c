/* The one copy of each list function, for the calls that the compiler does not inline. */
#include <mos/list.h>

extern bool mos_list_empty(const struct mos_list *list);
extern struct mos_link *mos_list_next(const struct mos_list *list, const struct mos_link *link);
extern void mos_list_insert(struct mos_list *list, struct mos_link *link, struct mos_link *before);
extern void mos_list_append(struct mos_list *list, struct mos_link *link);
extern void mos_list_prepend(struct mos_list *list, struct mos_link *link);
extern void mos_list_remove(struct mos_list *list, struct mos_link *link);
