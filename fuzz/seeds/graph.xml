<?xml version="1.0" encoding="ISO-8859-2"?><sdf3><applicationGraph><csdf>
<actor name="a"><port type="out" name="o" rate="1;2*3,0"/><port type="in" name="i" rate="2"/></actor>
<channel name="c" srcActor="a" srcPort="o" dstActor="a" dstPort="i" initialTokens="4"/></csdf>
<actorProperties actor="a"><processor default="true"><executionTime time="3,1"/></processor></actorProperties>
<channelProperties channel="c"><bufferSize sz="8"/></channelProperties></applicationGraph></sdf3>
