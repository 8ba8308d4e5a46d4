# Rules for R8 and ProGuard. R8 finds them in the jar; ProGuard needs -include.

# Jackson, Gson, Swing and JDBC are optional, and no code needs the annotations.
-dontwarn dev.coppice.**
-dontwarn com.google.errorprone.annotations.**

# Stored streams name these classes, so a program that only reads them needs them too.
-keep class dev.coppice.SerialTree, dev.coppice.SerialKeyPath, dev.coppice.change.SerialPatch, dev.coppice.history.SerialHistory
-keep class dev.coppice.convert.Documents$Kind

# A stream also names an ordinal's field, and Jackson must find the class to write it as a number.
-keep class dev.coppice.Ordinal { *; }

# Constants are stored, and looked up, by name.
-keepclassmembers enum dev.coppice.** { *; }

# Java serialization calls these by reflection.
-keepclassmembers class dev.coppice.** implements java.io.Serializable {
  static final long serialVersionUID;
  private void writeObject(java.io.ObjectOutputStream);
  private void readObject(java.io.ObjectInputStream);
  java.lang.Object writeReplace();
  java.lang.Object readResolve();
}

# Rows are plain records, which any serializer writes by the names of their fields.
-keepattributes Record, Signature, MethodParameters
-keepnames class dev.coppice.convert.Rows$* implements java.io.Serializable
-keepclassmembers class dev.coppice.convert.Rows$* implements java.io.Serializable { *; }

# Only reflection finds the guard. Without it, a serializer would write a tree as an empty object.
-keepattributes RuntimeVisibleAnnotations, AnnotationDefault
-keep class dev.coppice.internal.NotABean, dev.coppice.internal.Guarded*, dev.coppice.internal.SerializerGuard* { *; }
-keep,allowobfuscation class dev.coppice.internal.children.Children
-keepclassmembers class dev.coppice.Tree { dev.coppice.internal.children.Children children; }
-keepclassmembers class dev.coppice.** { @com.fasterxml.jackson.annotation.* <methods>; }

# The Jackson modules know Jackson's own key readers by their outer class.
-keepattributes InnerClasses, EnclosingMethod

# R8 erases the type parameters of a class that no rule keeps. A serializer would then read the keys
# of a Tree<Long, Long> as integers.
-keep,allowshrinking,allowobfuscation public class dev.coppice.*, dev.coppice.change.*, dev.coppice.history.*, dev.coppice.internal.history.HistoryBase

# R8 makes fields public. Jackson would then write a walk as a bean, not as the array of its nodes.
-keepclassmembers class dev.coppice.Walk { private <fields>; }

# Jackson reads the generic signatures of the types that our classes name. ProGuard would drop the
# type parameters of this interface, though its subtypes still give it type arguments.
-keep,allowobfuscation interface io.vavr.PartialFunction

# This names a class that Jackson lacks before 2.15, so it must not be inlined.
-keep,allowshrinking,allowobfuscation class dev.coppice.json.Jackson2Bindings$TooDeep { *; }

# Jackson discovers its modules by name.
-if class com.fasterxml.jackson.databind.ObjectMapper
-keep class dev.coppice.json.Jackson2Bindings$Discovered { <init>(); }
-if class tools.jackson.databind.ObjectMapper
-keep class dev.coppice.json.Jackson3Bindings$Discovered { <init>(); }
