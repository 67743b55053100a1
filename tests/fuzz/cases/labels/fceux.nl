$0300/10#enemy_x#one a slot
\and more
$8005#wait#
