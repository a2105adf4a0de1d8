{{step ignore-setup=true}}
{{! Starts the batch nucleus. It reads three groups of cards: dynamic parameters, ADARUN parameters and commands. }}
// LIBDEF PHASE,SEARCH=(#V-USRLIB#,{{#each (search-chain "NAT")}}{{this}},{{/each}}{{setup "#D-DSN-DISK(ADA.LOAD)#"}})
// ASSGN SYS009,SYSLST
// EXEC {{setup "#V-NAT-BATCH#"}},SIZE={{setup "#V-NAT-BATCH#"}},PARM='SYSRDR'
