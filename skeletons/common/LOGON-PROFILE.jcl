{{takes "LIBRARY" type="name" description="The Natural library to log on to"}}
#I-BATCH-PROFILE#
{{#if (not (setup (installed "NSC")))}}
IM=D,AUTO=OFF,STACK=(LOGON #LIBRARY#)
{{else if NAT-PASSWORD}}
IM=D,AUTO=OFF,STACK=(LOGON #LIBRARY# #V-NAT-USER# #V-NAT-PASSWORD#)
{{else}}
IM=D,AUTO=ON,STACK=(LOGON #LIBRARY#)
{{/if}}
